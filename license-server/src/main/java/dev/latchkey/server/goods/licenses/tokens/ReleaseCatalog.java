package dev.latchkey.server.goods.licenses.tokens;

import dev.latchkey.protocol.release.Version;
import dev.latchkey.server.sales.catalog.AppId;
import java.time.LocalDate;
import java.util.Optional;

/** What licenses need to know of releases, which are built on them. No method blocks. */
public interface ReleaseCatalog {
  boolean hasDownloads(AppId app);

  /** Of a version that was published, even if it has been withdrawn since. */
  Optional<LocalDate> dateOf(AppId app, Version version);
}
