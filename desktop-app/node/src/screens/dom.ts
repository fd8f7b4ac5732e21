import type { QrCode } from '../electron/qr';
import { BODY_LENGTH, canonical, passesCheck } from '../protocol/code';
import { findCodes, MAX_PASTE_LENGTH } from '../protocol/paste';

/** A string always becomes text, never markup. */
export type Child = Node | string | false | undefined;

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

export function fill(parent: ParentNode, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => !!child));
}

export const box = (className: string, ...children: Child[]) => h('div', { className }, ...children);
export const row = (...children: Child[]) => box('row', ...children);
export const gap = () => box('gap');
export const muted = (text: string) => h('p', { className: 'muted' }, text);

export function button(label: string, onclick: () => unknown, className = ''): HTMLButtonElement {
  return h('button', { type: 'button', className, onclick: () => void onclick() }, label);
}

export const link = (label: string, onclick: () => unknown) => button(label, onclick, 'link');
export const submitButton = (label: string) => h('button', { className: 'main' }, label);

export function form(onSubmit: () => unknown, ...children: Child[]): HTMLFormElement {
  const onsubmit = (event: Event) => {
    event.preventDefault();
    onSubmit();
  };
  return h('form', { className: 'stack', noValidate: true, onsubmit }, ...children);
}

export function input(maxLength: number, properties: Partial<HTMLInputElement> = {}): HTMLInputElement {
  return h('input', { maxLength, spellcheck: false, autocomplete: 'off', ...properties });
}

export function labelled(text: string, control: HTMLElement): HTMLLabelElement {
  return h('label', { className: 'field' }, h('span', {}, text), control);
}

export function copyable(text: string, className = ''): HTMLTextAreaElement {
  return h('textarea', { readOnly: true, value: text, className, rows: Math.min(8, text.split('\n').length + 1) });
}

/** A field that keeps only the code out of whatever is pasted into it. */
export function codeField(value = ''): HTMLInputElement {
  const field = input(MAX_PASTE_LENGTH, { className: 'code', placeholder: 'XXXX-XXXX-XXXX-XXXX', value });
  field.onpaste = (event) => {
    const [code, another] = findCodes(event.clipboardData?.getData('text') ?? '');
    const form = canonical(code ?? '');
    if (!code || another || form.length < BODY_LENGTH) return;
    event.preventDefault();
    // A code from another system keeps its own shape.
    field.value = form.length === BODY_LENGTH && passesCheck(code) ? form.replace(/.{4}(?!$)/g, '$&-') : code;
    field.dispatchEvent(new Event('input'));
  };
  return field;
}

export function qrImage({ size, path }: QrCode, description: string): SVGElement {
  const svg = (tag: string, attributes: Record<string, string>) => {
    const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  };
  const image = svg('svg', {
    class: 'qr-code',
    viewBox: `0 0 ${size} ${size}`,
    role: 'img',
    'aria-label': description,
  });
  image.append(svg('path', { d: path }));
  return image;
}
