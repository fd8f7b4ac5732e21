package dev.latchkey.server.goods.licenses.seats;

import dev.latchkey.protocol.Device;
import dev.latchkey.protocol.Hardware;
import dev.latchkey.protocol.LicenseRequest;
import dev.latchkey.protocol.release.Build;
import dev.latchkey.server.goods.licenses.rules.DeviceRequest;
import dev.latchkey.server.platform.http.Fields;
import dev.latchkey.server.platform.values.PlainText;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link LicenseRequest} on the wire. */
public record LicenseRequestBody(
    @Nullable String app,
    @Nullable String key,
    @Nullable DeviceBody device,
    @Nullable String nonce,
    @Nullable String version,
    @Nullable String platform) {

  /** A {@link Device} on the wire. */
  public record DeviceBody(
      @Nullable String id, @Nullable String name, @Nullable List<String> components) {
    public Device checked() {
      List<String> hashes = Fields.list("device.components", components, Device.MAX_COMPONENTS);
      for (String hash : hashes) {
        Fields.text("device.components", hash, Device.MAX_COMPONENT_LENGTH);
      }
      // An odd computer name is no reason to turn a buyer away.
      String label = name == null ? "" : PlainText.line(name, Device.MAX_NAME_LENGTH);
      return new Device(
          Fields.text("device.id", id, Device.MAX_ID_LENGTH),
          label.isEmpty() ? null : label,
          Hardware.parse(hashes));
    }
  }

  static LicenseRequestBody of(LicenseRequest request) {
    Device device = request.device();
    return new LicenseRequestBody(
        request.app(),
        request.key().text(),
        new DeviceBody(device.id(), device.name(), device.hardware().texts()),
        request.nonce(),
        Objects.toString(request.build().version(), null),
        Objects.toString(request.build().platform(), null));
  }

  public LicenseRequest checked() {
    return new LicenseRequest(
        Fields.id("app", app),
        DeviceRequest.codeIn(key),
        Fields.required("device", device).checked(),
        Fields.optionalText("nonce", nonce, LicenseRequest.MAX_NONCE_LENGTH),
        Build.read(version, platform));
  }
}
