package dev.latchkey.server.platform.store;

import com.mongodb.ConnectionString;
import dev.latchkey.server.platform.settings.Environment;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where the data is.
 *
 * @param mongodb absent for the embedded store
 * @param dataFolder the data folder
 */
public record StoreSettings(Optional<ConnectionString> mongodb, Path dataFolder) {
  public static StoreSettings from(Environment environment) {
    return new StoreSettings(
        environment.parsed("MONGODB_URI", ConnectionString::new, "expected.mongodb_uri"),
        environment.dataFolder());
  }

  public Path embeddedFolder() {
    return dataFolder.resolve("store");
  }

  String databaseName() {
    return mongodb.map(ConnectionString::getDatabase).orElse("latchkey");
  }

  @Override
  public String toString() {
    return mongodb.isPresent() ? "MongoDB" : "embedded store in " + dataFolder;
  }
}
