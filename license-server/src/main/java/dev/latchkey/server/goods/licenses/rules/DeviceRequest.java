package dev.latchkey.server.goods.licenses.rules;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.protocol.ActivationCode;
import dev.latchkey.protocol.CodeReading;
import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.server.platform.errors.Refusal;
import dev.latchkey.server.sales.catalog.AppId;
import org.jspecify.annotations.Nullable;

/**
 * A device that presents a code.
 *
 * @param app null when neither the client nor the operator has said, and any will do
 * @param code the code
 * @param device the device
 */
public record DeviceRequest(@Nullable AppId app, ActivationCode code, Device device) {
  public static DeviceRequest of(LicenseRequest request) {
    return new DeviceRequest(new AppId(request.app()), request.key(), request.device());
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
