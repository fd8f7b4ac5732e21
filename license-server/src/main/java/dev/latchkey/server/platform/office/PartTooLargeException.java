package dev.latchkey.server.platform.office;

/** A part of an Office file, or one tag in it, is larger than its reader allows. */
public final class PartTooLargeException extends RuntimeException {
  public PartTooLargeException() {
    super(null, null, false, false);
  }
}
