package dev.latchkey.server.goods.releases.api;

import dev.latchkey.protocol.release.Platform;
import dev.latchkey.protocol.release.UpdateRequest;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.goods.releases.model.ReleaseId;
import dev.latchkey.server.goods.releases.model.Signatures;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.sales.catalog.AppId;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the fields that requests about releases share. */
public final class ReleaseFields {
  private static final int MAX_NAME_LENGTH = 120;
  private static final int MAX_SIGNATURE_LENGTH = 1_000;
  private static final Pattern CHANNEL = Pattern.compile("[a-z][a-z0-9]{0,31}");

  /** What Windows cannot save, and what could pass for a path. */
  private static final Pattern BAD_NAME = Pattern.compile("[/\\\\:*?\"<>|;]|^[. ]|[. ]$");

  private ReleaseFields() {}

  public static AppId app(String text) {
    return new AppId(Fields.id("app", text));
  }

  public static ReleaseId id(String app, String version) {
    return ReleaseId.of(app(app), version(version));
  }

  public static Version version(@Nullable String text) {
    return Version.read(Fields.required("version", text))
        .orElseThrow(() -> Refusal.invalid("version", Version.MAX_LENGTH).at("version"));
  }

  public static Platform platform(@Nullable String text) {
    return Platform.read(Fields.required("platform", text))
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "platform",
                    String.join(", ", Platform.SYSTEMS),
                    String.join(", ", Platform.PROCESSORS)));
  }

  /** It has no hyphen, because electron-updater joins it to the platform with one. */
  public static String channel(@Nullable String text) {
    if (text == null || text.isEmpty() || text.equals("latest")) {
      return UpdateRequest.STABLE;
    }
    if (!CHANNEL.matcher(text).matches()) {
      throw Refusal.invalid("release_channel").at("channel");
    }
    return text;
  }

  public static String fileName(String text) {
    if (BAD_NAME.matcher(Fields.text("name", text, MAX_NAME_LENGTH)).find()) {
      throw Refusal.invalid("file_name").at("name");
    }
    return text;
  }

  static @Nullable String optionalSha256(@Nullable String text) {
    if (text == null || text.isEmpty()) {
      return null;
    }
    if (!text.matches("\\p{XDigit}{64}")) {
      throw Refusal.invalid("sha256").at("sha256");
    }
    return text.toLowerCase(Locale.ROOT);
  }

  static Signatures signatures(
      @Nullable String latchkey, @Nullable String sparkle, @Nullable String tauri) {
    return new Signatures(
        signature("signature", latchkey),
        signature("sparkleSignature", sparkle),
        signature("tauriSignature", tauri));
  }

  /** A plus sign that was not escaped in a query arrives as a space, which base64 never has. */
  private static @Nullable String signature(String field, @Nullable String text) {
    String signature = Fields.optionalText(field, text, MAX_SIGNATURE_LENGTH);
    return signature == null ? null : signature.replace(' ', '+');
  }
}
