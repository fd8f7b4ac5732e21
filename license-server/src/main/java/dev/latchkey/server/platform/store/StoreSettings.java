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
        environment.parsed(
            "MONGODB_URI",
            ConnectionString::new,
            "a mongodb:// or mongodb+srv:// address, with special characters of the password percent-encoded",
            "mongodb:// 或 mongodb+srv:// 地址，密码中的特殊字符需百分号编码"),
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
