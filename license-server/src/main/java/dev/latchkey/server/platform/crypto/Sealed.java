package dev.latchkey.server.platform.crypto;

import dev.latchkey.server.platform.values.TextValue;

/** A secret as it is stored: base64url of the nonce and the AES-GCM ciphertext. */
public record Sealed(String value) implements TextValue {}
