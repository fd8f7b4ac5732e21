package dev.latchkey.server.goods.licenses.rules;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.CodeReading;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.release.Build;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.catalog.AppId;
import org.jspecify.annotations.Nullable;

/**
 * A device that presents a code.
 *
 * @param app null when neither the client nor the operator has said, and any will do
 * @param code the code
 * @param device the device
 * @param build the app that runs on it
 */
public record DeviceRequest(@Nullable AppId app, ActivationCode code, Device device, Build build) {
  public DeviceRequest(@Nullable AppId app, ActivationCode code, Device device) {
    this(app, code, device, Build.UNKNOWN);
  }

  public static DeviceRequest of(LicenseRequest request) {
    return new DeviceRequest(
        new AppId(request.app()), request.key(), request.device(), request.build());
  }

  /** The code in what somebody typed or pasted. */
  public static ActivationCode codeIn(@Nullable String pasted) {
    CodeReading reading = ActivationCode.read(requireNonNullElse(pasted, ""));
    if (reading instanceof CodeReading.Found found) {
      return found.code();
    }
    throw new Refusal(((CodeReading.Unreadable) reading).reason());
  }
}
