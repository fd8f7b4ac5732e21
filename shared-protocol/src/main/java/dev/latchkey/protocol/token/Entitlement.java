package dev.latchkey.protocol.token;

import dev.latchkey.protocol.LocalizedText;
import java.util.List;

/**
 * What was bought.
 *
 * @param licenseId the license's id, which is not its code
 * @param productId the product's id
 * @param productName the product's name when it was bought
 * @param features what the app unlocks
 * @param seats how many devices may use the license
 */
public record Entitlement(
    String licenseId,
    String productId,
    LocalizedText productName,
    List<String> features,
    int seats) {
  public Entitlement {
    features = List.copyOf(features);
  }
}
