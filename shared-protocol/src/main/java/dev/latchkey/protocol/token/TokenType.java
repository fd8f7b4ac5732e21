package dev.latchkey.protocol.token;

/** The {@code typ} header, which keeps one kind of signed answer from passing as another. */
enum TokenType {
  LICENSE("latchkey-license+jwt"),
  REFUSAL("latchkey-refusal+jwt"),
  UPDATE("latchkey-update+jwt"),
  ENDORSEMENT("latchkey-key+jwt");

  final String header;

  TokenType(String header) {
    this.header = header;
  }
}
