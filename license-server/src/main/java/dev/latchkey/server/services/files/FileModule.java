package dev.latchkey.server.services.files;

import dev.latchkey.server.platform.settings.Environment;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Opens the store that the settings name. */
@Singleton
final class FileModule {
  @Produces
  @Singleton
  @Startup(Environment.CHECK_FIRST)
  FileStore fileStore(Environment environment) {
    return FileStore.of(environment);
  }

  void close(@Disposes FileStore store) {
    store.close();
  }
}
