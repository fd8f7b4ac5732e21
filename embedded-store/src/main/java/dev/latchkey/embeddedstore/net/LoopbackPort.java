package dev.latchkey.embeddedstore.net;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import com.mongodb.ConnectionString;
import dev.latchkey.disk.PrivateFiles;
import dev.latchkey.embeddedstore.file.StoreFolder;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A TCP port on loopback. Any user can connect to it, so it asks for a password, which is new at
 * each start and lies in the store's owner-only folder.
 */
public record LoopbackPort(Path storeFolder, ScramCredential credential) implements Endpoint {
  private static final String ADDRESS_FILE = "store.uri";

  static LoopbackPort prepare(Path storeFolder) throws IOException {
    Files.deleteIfExists(storeFolder.resolve(ADDRESS_FILE));
    return new LoopbackPort(storeFolder, new ScramCredential());
  }

  /** The address of the process that has the folder open, if there is one and this user may ask. */
  public static Optional<ConnectionString> listening(Path storeFolder) {
    try {
      String address = Files.readString(storeFolder.resolve(ADDRESS_FILE));
      // A killed server leaves its file behind, and its port may be another program's by now.
      return StoreFolder.isClaimed(storeFolder)
          ? Optional.of(new ConnectionString(address))
          : Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  @Override
  public Class<? extends ServerChannel> channelType() {
    return NioServerSocketChannel.class;
  }

  @Override
  public SocketAddress bindAddress() {
    return new InetSocketAddress(NetUtil.LOCALHOST4, 0);
  }

  @Override
  public void guard(ChannelPipeline pipeline) {
    Authentication.require(credential, pipeline);
  }

  @Override
  public ConnectionString publish(SocketAddress bound) throws IOException {
    String address =
        "mongodb://latchkey:%s@127.0.0.1:%s/?authMechanism=SCRAM-SHA-256"
            .formatted(credential.password(), ((InetSocketAddress) bound).getPort());
    Path draft = PrivateFiles.createTempFile(storeFolder, ADDRESS_FILE, ".tmp");
    Files.move(Files.writeString(draft, address), storeFolder.resolve(ADDRESS_FILE), ATOMIC_MOVE);
    return new ConnectionString(address);
  }

  @Override
  public void delete() throws IOException {
    Files.deleteIfExists(storeFolder.resolve(ADDRESS_FILE));
  }
}
