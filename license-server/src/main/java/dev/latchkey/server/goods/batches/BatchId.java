package dev.latchkey.server.goods.batches;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.server.platform.values.TextValue;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A batch's id. The ids of its codes start with it, so each code leads back to its batch. */
public record BatchId(String value) implements TextValue {
  private static final Pattern CODE_ID = Pattern.compile("(B[0-9a-f]{20})-(\\d{1,4})");

  /** A code's place in its batch. Numbers start at 1. */
  public record Place(BatchId batch, int number) {}

  /** The same for every request with this key. */
  static BatchId ofKey(String idempotencyKey) {
    return new BatchId(
        "B"
            + HexFormat.of()
                .formatHex(Bytes.sha256(idempotencyKey.getBytes(StandardCharsets.UTF_8)), 0, 10));
  }

  static BatchId random() {
    return ofKey(UUID.randomUUID().toString());
  }

  /** Empty for the id of a license that is in no batch. */
  public static Optional<Place> placeOf(String codeId) {
    Matcher parts = CODE_ID.matcher(codeId);
    return parts.matches()
        ? Optional.of(new Place(new BatchId(parts.group(1)), Integer.parseInt(parts.group(2))))
        : Optional.empty();
  }

  /** The id of the license or the voucher with this number. */
  String codeId(int number) {
    return value + "-" + number;
  }
}
