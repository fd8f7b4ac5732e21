/** The parts that tell a machine from another of its model. A component is written `kind:hash`. */
export const KINDS = ['uuid', 'system', 'board', 'disk', 'mac'] as const;
export type Kind = (typeof KINDS)[number];

/** A kind agrees when both readings share a hash. One that either reading lacks counts neither way. */
export function compareHardware(one: readonly string[], other: readonly string[]) {
  const agreeing: Kind[] = [];
  const differing: Kind[] = [];
  for (const kind of KINDS) {
    const ofKind = (component: string) => component.startsWith(`${kind}:`);
    if (!one.some(ofKind) || !other.some(ofKind)) continue;
    (one.some((it) => ofKind(it) && other.includes(it)) ? agreeing : differing).push(kind);
  }
  return { agreeing, differing };
}

/** Whether one installation of a system now runs on another machine. A new disk or adapter is not enough. */
export function isOtherMachine(one: readonly string[], other: readonly string[]): boolean {
  const { agreeing, differing } = compareHardware(one, other);
  const firmwareDiffers = differing.some((kind) => kind !== 'disk' && kind !== 'mac');
  return firmwareDiffers ? differing.length > agreeing.length : agreeing.length === 0 && differing.length >= 2;
}
