package dev.latchkey.server.goods.releases.model;

import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.platform.values.TextValue;
import dev.latchkey.server.sales.catalog.AppId;

/** The same for every spelling of a version. */
public record ReleaseId(String value) implements TextValue {
  public static ReleaseId of(AppId app, Version version) {
    return new ReleaseId(app.value() + "/" + version.canonical());
  }
}
