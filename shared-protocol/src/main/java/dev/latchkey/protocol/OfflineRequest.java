package dev.latchkey.protocol;

import dev.latchkey.protocol.internal.Bytes;
import dev.latchkey.protocol.internal.JsonObject;
import dev.latchkey.protocol.release.Build;
import java.net.URI;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A request that a person carries to the server, as a file or a QR code. It holds the activation
 * code.
 *
 * @param action what the machine wants
 * @param request what it would have sent
 * @param tokenIssuedAt for a deactivation, when the server issued the token that was given up. It
 *     lets the server refuse a request that a later activation has overtaken
 */
public record OfflineRequest(
    Action action, LicenseRequest request, @Nullable Instant tokenIssuedAt) {
  /** The longest text that {@link #find} looks at, in characters. */
  public static final int MAX_LENGTH = 16_384;

  private static final String START = "LKREQ1.";
  private static final String END = ".END";

  /** What a machine without a network can ask for. */
  public enum Action {
    ACTIVATE,
    DEACTIVATE
  }

  /** A request that gives up no token. */
  public OfflineRequest(Action action, LicenseRequest request) {
    this(action, request, null);
  }

  /** One line of ASCII. It ends in a checksum, since a damaged device id would waste a seat. */
  public String text() {
    byte[] json =
        request
            .toJson()
            .text("action", action.name())
            .text("tokenIssuedAt", tokenIssuedAt == null ? null : tokenIssuedAt.toString())
            .toBytes();
    return START + Bytes.toBase64Url(json) + "." + checksum(json) + END;
  }

  /** For a QR code. The request is in the fragment, which no server or proxy gets to log. */
  public URI link(URI server) {
    return URI.create(server.toString().replaceAll("/$", "") + "/offline#" + text());
  }

  /** The request in a text, which may have other text around it and line breaks in it. */
  public static Optional<OfflineRequest> find(String text) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    Matcher found =
        Pattern.compile(Pattern.quote(START) + "([\\w-]+)\\.(\\w+)" + Pattern.quote(END))
            .matcher(text.replaceAll("[\\s\\h\\p{Cf}>]", ""));
    try {
      byte[] json = found.find() ? Bytes.fromBase64Url(found.group(1)) : null;
      return json != null && checksum(json).equals(found.group(2))
          ? Optional.of(fromJson(JsonObject.parse(json)))
          : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static OfflineRequest fromJson(JsonObject json) {
    JsonObject device = json.object("device");
    return new OfflineRequest(
        Action.valueOf(json.text("action")),
        new LicenseRequest(
            json.text("app"),
            ActivationCode.of(json.text("key")),
            new Device(
                device.text("id"),
                device.optionalText("name"),
                Hardware.parse(device.texts("components"))),
            json.optionalText("nonce"),
            Build.read(json.optionalText("version"), json.optionalText("platform"))),
        json.has("tokenIssuedAt") ? json.instant("tokenIssuedAt") : null);
  }

  private static String checksum(byte[] json) {
    return HexFormat.of().formatHex(Bytes.sha256(json), 0, 4);
  }
}
