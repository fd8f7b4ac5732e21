import qrcode from 'qrcode-generator';

const QUIET_ZONE = 4;

/** A QR code as an SVG path in a square of `size` units. */
export interface QrCode {
  size: number;
  path: string;
}

/** Undefined for a text that is too long for any QR code. */
export function qrCodeOf(text: string): QrCode | undefined {
  const code = qrcode(0, 'L');
  // The library takes each character for one byte.
  code.addData(Buffer.from(text).toString('latin1'));
  try {
    code.make();
  } catch {
    return undefined;
  }
  const count = code.getModuleCount();
  let path = '';
  for (let row = 0; row < count; row++) {
    for (let column = 0; column < count; column++) {
      if (code.isDark(row, column)) path += `M${column + QUIET_ZONE} ${row + QUIET_ZONE}h1v1h-1z`;
    }
  }
  return { size: count + 2 * QUIET_ZONE, path };
}
