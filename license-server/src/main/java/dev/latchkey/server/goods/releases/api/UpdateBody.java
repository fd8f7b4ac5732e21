package dev.latchkey.server.goods.releases.api;

import com.fasterxml.jackson.annotation.JsonCreator;
import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.CodeReading;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.release.UpdateRequest;
import dev.latchkey.server.platform.http.Fields;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An {@link UpdateRequest} on the wire. */
public record UpdateBody(
    @Nullable String version,
    @Nullable String platform,
    @Nullable String channel,
    @Nullable List<String> formats,
    @Nullable String key,
    @Nullable AskingDevice device,
    @Nullable String nonce) {
  private static final int MAX_FORMATS = 10;

  /** As in an activation, of which only the id counts here. The bare id does too. */
  public record AskingDevice(@Nullable String id) {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static AskingDevice of(String id) {
      return new AskingDevice(id);
    }
  }

  /** A key that is no code is left out: {@link RightsService} says what is wrong with it. */
  UpdateRequest checked() {
    return new UpdateRequest(
        ReleaseFields.version(version),
        ReleaseFields.platform(platform),
        ReleaseFields.channel(channel),
        Fields.list("formats", formats, MAX_FORMATS).stream()
            .map(format -> Fields.text("formats", format, 20).toLowerCase(Locale.ROOT))
            .toList(),
        key != null && ActivationCode.read(key) instanceof CodeReading.Found found
            ? found.code()
            : null,
        device == null ? null : Fields.optionalText("device.id", device.id(), Device.MAX_ID_LENGTH),
        Fields.optionalText("nonce", nonce, LicenseRequest.MAX_NONCE_LENGTH));
  }
}
