package dev.latchkey.embeddedstore.net;

import com.mongodb.ConnectionString;
import dev.latchkey.disk.Folders;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.ServerChannel;
import java.io.IOException;
import java.net.SocketAddress;
import java.nio.file.Path;

/** Where the store listens, and what keeps the machine's other users out. */
public sealed interface Endpoint permits SocketFile, LoopbackPort {
  /** The two ways to listen. */
  enum Kind {
    SOCKET_FILE,
    LOOPBACK_PORT;

    /** The MongoDB driver has no Unix sockets on Windows. */
    public static Kind suiting(Path folder) {
      return Folders.isPosix(folder) ? SOCKET_FILE : LOOPBACK_PORT;
    }

    /**
     * The caller must hold the folder's lock, which proves that an address found there is stale.
     */
    public Endpoint prepare(Path storeFolder) throws IOException {
      return switch (this) {
        case SOCKET_FILE -> SocketFile.prepare(storeFolder);
        case LOOPBACK_PORT -> LoopbackPort.prepare(storeFolder);
      };
    }
  }

  Class<? extends ServerChannel> channelType();

  SocketAddress bindAddress();

  /** Adds this endpoint's guards to a new connection, whose pipeline so far decodes requests. */
  void guard(ChannelPipeline pipeline);

  /** Lets this user's other processes find the store. */
  ConnectionString publish(SocketAddress bound) throws IOException;

  /** Removes what {@link #publish} and binding left on disk. */
  void delete() throws IOException;
}
