package dev.latchkey.server.sales.payments.upay;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Optional;

/** Reads the gateway's JSON strictly, with numbers as exact decimals. */
final class UpayJson {
  private static final int MAX_BYTES = 8_192;
  private static final int MAX_DIGITS = 20;
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(
              DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private UpayJson() {}

  /** A missing node when it is too long, or not JSON. */
  static JsonNode parse(byte[] body) {
    try {
      return body.length > MAX_BYTES ? MissingNode.getInstance() : MAPPER.readTree(body);
    } catch (IOException | NumberFormatException e) {
      return MissingNode.getInstance();
    }
  }

  /** Empty unless it is a number above zero that is short enough to print in full. */
  static Optional<BigDecimal> amount(JsonNode node) {
    return Optional.of(node)
        .filter(JsonNode::isNumber)
        .map(JsonNode::decimalValue)
        .filter(number -> number.signum() > 0 && number.precision() <= MAX_DIGITS)
        .filter(number -> number.scale() >= -MAX_DIGITS && number.scale() <= MAX_DIGITS);
  }
}
