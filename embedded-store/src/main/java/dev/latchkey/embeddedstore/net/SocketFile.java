package dev.latchkey.embeddedstore.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.mongodb.ConnectionString;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.nio.NioServerDomainSocketChannel;
import java.io.IOException;
import java.net.SocketAddress;
import java.net.URLEncoder;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A Unix socket, which its folder's permissions guard. It goes in the store's folder if the driver
 * can reach it there, else in a temporary one, with a link to it.
 */
public record SocketFile(Path path, Path inStoreFolder) implements Endpoint {
  private static final String NAME = "store.sock";
  private static final String FOLDER_PREFIX = "latchkey-";

  // macOS allows 103 bytes. The driver treats the path as a host name: it lower-cases it, and reads
  // a colon as the start of a port.
  private static final Pattern REACHABLE = Pattern.compile("[a-z0-9/._-]{1,100}");

  static SocketFile prepare(Path storeFolder) throws IOException {
    Path own = storeFolder.resolve(NAME);
    Files.deleteIfExists(own);
    if (isReachable(own)) {
      return new SocketFile(own, own);
    }
    Path usual = Path.of(System.getProperty("java.io.tmpdir")).toAbsolutePath();
    Path longest = usual.resolve(FOLDER_PREFIX + Long.toUnsignedString(-1)).resolve(NAME);
    Path parent = isReachable(longest) ? usual : Path.of("/tmp");
    // The JDK makes a temporary folder owner-only.
    Path elsewhere = Files.createTempDirectory(parent, FOLDER_PREFIX).resolve(NAME);
    Files.createSymbolicLink(own, elsewhere);
    return new SocketFile(elsewhere, own);
  }

  /** The socket of the process that has the folder open, if there is one and this user may ask. */
  public static Optional<ConnectionString> listening(Path storeFolder) {
    try {
      Path own = storeFolder.toRealPath().resolve(NAME);
      Path socket = Files.isSymbolicLink(own) ? Files.readSymbolicLink(own) : own;
      SocketChannel.open(UnixDomainSocketAddress.of(socket)).close();
      return Optional.of(addressOf(socket));
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }

  private static boolean isReachable(Path socket) {
    return REACHABLE.matcher(socket.toString()).matches();
  }

  private static ConnectionString addressOf(Path socket) {
    return new ConnectionString("mongodb://" + URLEncoder.encode(socket.toString(), UTF_8));
  }

  @Override
  public Class<? extends ServerChannel> channelType() {
    return NioServerDomainSocketChannel.class;
  }

  @Override
  public SocketAddress bindAddress() {
    return UnixDomainSocketAddress.of(path);
  }

  @Override
  public void guard(ChannelPipeline pipeline) {}

  @Override
  public ConnectionString publish(SocketAddress bound) {
    return addressOf(path);
  }

  @Override
  public void delete() throws IOException {
    Files.deleteIfExists(path);
    if (!path.equals(inStoreFolder)) {
      Files.deleteIfExists(inStoreFolder);
      Files.deleteIfExists(path.getParent());
    }
  }
}
