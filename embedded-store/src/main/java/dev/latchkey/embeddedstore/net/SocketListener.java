package dev.latchkey.embeddedstore.net;

import com.mongodb.ConnectionString;
import de.bwaldvogel.mongo.MongoBackend;
import de.bwaldvogel.mongo.wire.MongoDatabaseHandler;
import de.bwaldvogel.mongo.wire.MongoExceptionHandler;
import de.bwaldvogel.mongo.wire.MongoWireMessageEncoder;
import de.bwaldvogel.mongo.wire.MongoWireProtocolHandler;
import de.bwaldvogel.mongo.wire.MongoWireReplyEncoder;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketAddress;
import java.util.concurrent.TimeUnit;

/** Serves the wire protocol at an endpoint. */
public final class SocketListener implements AutoCloseable {
  // A command keeps its thread while it waits for the disk, so this bounds a group commit's size.
  private static final int THREADS = 32;

  private final Endpoint endpoint;
  private final EventLoopGroup threads =
      new NioEventLoopGroup(THREADS, new DefaultThreadFactory("embedded-store", true));
  private final ChannelGroup connections = new DefaultChannelGroup(threads.next());
  private final ConnectionString address;
  private volatile MongoBackend backend;

  public SocketListener(MongoBackend backend, Endpoint endpoint) throws IOException {
    this.endpoint = endpoint;
    this.backend = backend;
    try {
      address = endpoint.publish(bind());
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private SocketAddress bind() throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(threads)
            .channel(endpoint.channelType())
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel connection) {
                    accept(connection.pipeline());
                  }
                })
            .bind(endpoint.bindAddress())
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new IOException(bound.cause().getMessage(), bound.cause());
    }
    return bound.channel().localAddress();
  }

  private void accept(ChannelPipeline pipeline) {
    MongoBackend first = backend;
    pipeline.addLast(
        new MongoWireReplyEncoder(), new MongoWireMessageEncoder(), new MongoWireProtocolHandler());
    endpoint.guard(pipeline);
    pipeline.addLast(
        new Switch(first),
        new MongoDatabaseHandler(first, connections),
        new MongoExceptionHandler());
  }

  /** Open connections stay, and send their next command to this backend. */
  public void switchTo(MongoBackend next) {
    backend = next;
  }

  /** The library's handler is tied to one backend, so it is replaced along with it. */
  private final class Switch extends ChannelInboundHandlerAdapter {
    private MongoBackend attached;

    Switch(MongoBackend attached) {
      this.attached = attached;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void channelRead(ChannelHandlerContext context, Object request) {
      if (attached != backend) {
        attached = backend;
        context
            .pipeline()
            .replace(
                MongoDatabaseHandler.class, null, new MongoDatabaseHandler(attached, connections));
      }
      context.fireChannelRead(request);
    }
  }

  public ConnectionString address() {
    return address;
  }

  /** Lets running commands finish. */
  @Override
  public void close() {
    var stopped = threads.shutdownGracefully(0, 10, TimeUnit.SECONDS).awaitUninterruptibly();
    try {
      endpoint.delete();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!stopped.isSuccess()) {
      throw new IllegalStateException("The store's threads did not stop", stopped.cause());
    }
  }
}
