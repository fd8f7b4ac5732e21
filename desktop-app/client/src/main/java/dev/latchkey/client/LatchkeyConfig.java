package dev.latchkey.client;

import dev.latchkey.client.internal.i18n.MarkedText;
import dev.latchkey.protocol.release.ReleaseKeys;
import dev.latchkey.protocol.release.UpdateRequest;
import dev.latchkey.protocol.release.Version;
import dev.latchkey.protocol.token.ServerKey;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Which server an app trusts: the contents of {@code latchkey.properties}. */
public final class LatchkeyConfig {
  static final int MAX_FILE_BYTES = 16 * 1024;
  private static final String FILE_NAME = "latchkey.properties";
  private static final String DIGITS = "0123456789";
  private static final String ALPHANUMERIC =
      DIGITS + "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

  private final URI server;
  private final String app;
  private final ServerKey key;
  private final URI shop;
  private final boolean bundled;
  private final @Nullable LocalDate releaseDate;
  private final @Nullable Version version;
  private final String channel;
  private final @Nullable ReleaseKeys releaseKeys;
  private final Properties settings;
  private final BuildStamp stamp;

  private LatchkeyConfig(Properties settings, boolean bundled, BuildStamp stamp) {
    this.settings = settings;
    this.stamp = stamp;
    this.server = serverOf(required(settings, "server"));
    this.app = appOf(required(settings, "app"));
    this.key = keyOf(required(settings, "publicKey"));
    String shopPage = settings.getProperty("shop", "").strip();
    this.shop = shopPage.isEmpty() ? server : webAddress("shop", shopPage);
    this.bundled = bundled;
    String released = settings.getProperty("releaseDate", "").strip();
    this.releaseDate = released.isEmpty() ? stamp.date() : dayOf(released);
    String own = settings.getProperty("version", "").strip();
    this.version = own.isEmpty() ? stamp.version() : versionOf(own);
    this.channel = channelOf(settings.getProperty("channel", "").strip());
    String signers = settings.getProperty("releaseKey", "").strip();
    this.releaseKeys = signers.isEmpty() ? null : releaseKeysOf(signers);
  }

  /**
   * Reads {@code latchkey.properties} from the root of the class path.
   *
   * @throws ConfigurationException if it is missing or wrong
   */
  public static LatchkeyConfig bundled() {
    return bundledOr(null);
  }

  /**
   * Reads {@code file} only if the build carries no {@code latchkey.properties}. Otherwise anyone
   * could point a shipped app at a server of their own.
   *
   * @throws ConfigurationException if there is neither, or the one in use is wrong
   */
  public static LatchkeyConfig bundledOr(@Nullable Path file) {
    URL resource = LatchkeyConfig.class.getClassLoader().getResource(FILE_NAME);
    return read(resource, file);
  }

  static LatchkeyConfig read(@Nullable URL resource, @Nullable Path file) {
    try (InputStream in = open(resource, file)) {
      byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
      if (bytes.length > MAX_FILE_BYTES) {
        throw new IOException("Too large");
      }
      Properties settings = new Properties();
      settings.load(new StringReader(MarkedText.of(bytes)));
      return new LatchkeyConfig(settings, resource != null, BuildStamp.of(resource));
    } catch (IOException | IllegalArgumentException e) {
      throw new ConfigurationException(
          Message.CONFIG_UNREADABLE, String.valueOf(resource != null ? resource : file));
    }
  }

  /** The app's id in the vendor's catalog. */
  public String app() {
    return app;
  }

  /** The server's address, ending in a slash. */
  public URI server() {
    return server;
  }

  /** The page where the app is sold. */
  public URI shopPage() {
    return shop;
  }

  /** The page where a buyer has a lost code sent again. */
  public URI recoveryPage() {
    return server.resolve("recover");
  }

  /** The page that takes a request from a computer without a network. */
  public URI offlinePage() {
    return server.resolve("offline");
  }

  /**
   * When this version of the app was released: {@code releaseDate}, or else the day on which its
   * jar was built. Once the version is published, the date that the server has for it outranks
   * this.
   */
  public Optional<LocalDate> releaseDate() {
    return Optional.ofNullable(releaseDate);
  }

  /** A copy for an app that knows its release date in code; it outranks the file's. */
  public LatchkeyConfig withReleaseDate(LocalDate day) {
    return with("releaseDate", day.toString());
  }

  /** The app's own: {@code version}, or else its jar's {@code Implementation-Version}. */
  public Optional<Version> version() {
    return Optional.ofNullable(version);
  }

  /** A copy for an app that knows its version in code; it outranks the file's. */
  public LatchkeyConfig withVersion(String text) {
    return with("version", text);
  }

  /** The app gets this channel's releases, and the stable ones. */
  public String channel() {
    return channel;
  }

  /** A copy for a user who chose a channel, such as {@code beta}. */
  public LatchkeyConfig withChannel(String name) {
    return with("channel", name);
  }

  /**
   * A copy that takes a missing version and date from the jar of {@code appClass}. The jar that
   * holds a bundled configuration needs no such call.
   */
  public LatchkeyConfig withBuildOf(Class<?> appClass) {
    return version != null && releaseDate != null
        ? this
        : new LatchkeyConfig(
            settings,
            bundled,
            BuildStamp.of(
                appClass.getResource(
                    "/".concat(appClass.getName().replace('.', '/')).concat(".class"))));
  }

  private LatchkeyConfig with(String name, String value) {
    Properties changed = new Properties(settings);
    changed.setProperty(name, value);
    return new LatchkeyConfig(changed, bundled, stamp);
  }

  /** Whether this came from the class path, so that a file was ignored. */
  public boolean isBundled() {
    return bundled;
  }

  ServerKey key() {
    return key;
  }

  @Nullable ReleaseKeys releaseKeys() {
    return releaseKeys;
  }

  private static Version versionOf(String text) {
    Optional<Version> version = Version.read(text);
    if (version.isEmpty()) {
      throw new ConfigurationException(Message.CONFIG_NOT_A_VERSION, "version");
    }
    return version.get();
  }

  private static String channelOf(String text) {
    if (text.length() > 32 || !consistsOf(text, DIGITS + "abcdefghijklmnopqrstuvwxyz")) {
      throw new ConfigurationException(Message.CONFIG_NOT_A_CHANNEL, "channel");
    }
    return text.isEmpty() ? UpdateRequest.STABLE : text;
  }

  private static ReleaseKeys releaseKeysOf(String text) {
    try {
      return ReleaseKeys.parse(text);
    } catch (IllegalArgumentException e) {
      throw new ConfigurationException(Message.CONFIG_NOT_A_RELEASE_KEY, "releaseKey");
    }
  }

  private static InputStream open(@Nullable URL resource, @Nullable Path file) throws IOException {
    if (resource != null) {
      return resource.openStream();
    }
    if (file != null) {
      return Files.newInputStream(file);
    }
    throw new ConfigurationException(Message.CONFIG_NOT_BUNDLED);
  }

  private static String required(Properties settings, String name) {
    String value = settings.getProperty(name, "").strip();
    if (value.isEmpty()) {
      throw new ConfigurationException(Message.CONFIG_VALUE_MISSING, name);
    }
    return value;
  }

  private static URI serverOf(String text) {
    URI server = webAddress("server", text.endsWith("/") ? text : text.concat("/"));
    if (server.getRawQuery() != null || server.getRawFragment() != null) {
      throw new ConfigurationException(Message.CONFIG_HAS_QUERY, "server");
    }
    if (!server.getScheme().equals("https") && !isLoopback(server.getHost())) {
      throw new ConfigurationException(Message.CONFIG_NOT_HTTPS, "server");
    }
    return server;
  }

  // Decided from the text alone: a name look-up would be slow, and its answer can change.
  private static boolean isLoopback(String host) {
    return host.equalsIgnoreCase("localhost")
        || host.equals("[::1]")
        || (host.startsWith("127.") && consistsOf(host, DIGITS + "."));
  }

  // Regular expressions and date parsers are avoided here: their set-up shows in the start time.
  private static boolean consistsOf(String text, String allowed) {
    for (int i = 0; i < text.length(); i++) {
      if (allowed.indexOf(text.charAt(i)) < 0) {
        return false;
      }
    }
    return true;
  }

  private static LocalDate dayOf(String text) {
    String[] parts = text.split("-", -1);
    try {
      if (parts.length != 3 || parts[0].length() != 4) {
        throw new DateTimeException(text);
      }
      return LocalDate.of(
          Integer.parseInt(parts[0]), Integer.parseInt(parts[1]), Integer.parseInt(parts[2]));
    } catch (NumberFormatException | DateTimeException e) {
      throw new ConfigurationException(Message.CONFIG_NOT_A_DATE, "releaseDate");
    }
  }

  private static URI webAddress(String name, String text) {
    Optional<URI> address = parse(text);
    if (address.isEmpty()
        || address.get().getHost() == null
        || address.get().getPort() > 65_535
        || !(text.startsWith("https://") || text.startsWith("http://"))) {
      throw new ConfigurationException(Message.CONFIG_NOT_A_URL, name);
    }
    return address.get();
  }

  private static Optional<URI> parse(String address) {
    try {
      return Optional.of(new URI(address));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  // The id also names a folder.
  private static String appOf(String text) {
    if (text.length() > 64
        || ALPHANUMERIC.indexOf(text.charAt(0)) < 0
        || !consistsOf(text, ALPHANUMERIC + "._-")) {
      throw new ConfigurationException(Message.CONFIG_NOT_AN_APP_ID, "app");
    }
    return text;
  }

  private static ServerKey keyOf(String text) {
    try {
      return ServerKey.parse(text);
    } catch (IllegalArgumentException e) {
      throw new ConfigurationException(Message.CONFIG_NOT_A_KEY, "publicKey");
    }
  }
}
