package dev.latchkey.embeddedstore.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.bwaldvogel.mongo.bson.BinData;
import de.bwaldvogel.mongo.bson.Document;
import de.bwaldvogel.mongo.wire.message.MessageHeader;
import de.bwaldvogel.mongo.wire.message.MongoMessage;
import de.bwaldvogel.mongo.wire.message.MongoQuery;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Lets one connection do nothing but shake hands until it has signed in, and then leaves the
 * pipeline. The driver's heartbeats never sign in, and need only the handshake.
 */
final class Authentication extends ChannelInboundHandlerAdapter {
  private static final int UNAUTHORIZED = 13;
  private static final int AUTHENTICATION_FAILED = 18;

  private final ScramCredential credential;
  private final ChannelHandler frames = new HandshakeFilter();

  private ScramCredential.@Nullable Challenge challenge;

  private Authentication(ScramCredential credential) {
    this.credential = credential;
  }

  static void require(ScramCredential credential, ChannelPipeline decoding) {
    Authentication authentication = new Authentication(credential);
    decoding.addFirst(authentication.frames).addLast(authentication);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object request) {
    if (isHandshake(request)) {
      context.fireChannelRead(request);
    } else if (request instanceof MongoMessage message) {
      Document reply = answer(message.getDocument(), context.pipeline());
      MessageHeader header = new MessageHeader(0, message.getHeader().getRequestID());
      var unused =
          context.channel().writeAndFlush(new MongoMessage(context.channel(), header, reply));
    } else {
      var unused = context.close();
    }
  }

  /** A stranger who reads no replies must not fill the heap with them. */
  @Override
  public void channelWritabilityChanged(ChannelHandlerContext context) {
    var unused = context.close();
  }

  private Document answer(Document command, ChannelPipeline pipeline) {
    String payload =
        command.get("payload") instanceof BinData bytes ? new String(bytes.getData(), UTF_8) : "";
    Optional<ScramCredential.Challenge> begun = Optional.ofNullable(challenge);
    challenge = null;
    switch (nameOf(command)) {
      case "saslStart" -> {
        challenge = credential.challenge(payload).orElse(null);
        if (challenge != null) {
          return step(challenge.serverFirst(), false);
        }
      }
      case "saslContinue" -> {
        Optional<String> proof = begun.flatMap(open -> credential.verify(open, payload));
        if (proof.isPresent()) {
          pipeline.remove(this).remove(frames);
          return step(proof.get(), true);
        }
      }
      default -> {
        return error(UNAUTHORIZED, "The command requires authentication");
      }
    }
    return error(AUTHENTICATION_FAILED, "Authentication failed");
  }

  private static boolean isHandshake(Object request) {
    if (request instanceof MongoQuery legacy) {
      return legacy.getCollectionName().equals("$cmd") && isHandshakeCommand(legacy.getQuery());
    }
    return request instanceof MongoMessage message && isHandshakeCommand(message.getDocument());
  }

  private static boolean isHandshakeCommand(Document command) {
    return nameOf(command).equals("isMaster") || nameOf(command).equals("ismaster");
  }

  private static String nameOf(Document command) {
    return command.keySet().stream().findFirst().orElse("");
  }

  private static Document step(String payload, boolean done) {
    return new Document("conversationId", 1)
        .append("done", done)
        .append("payload", new BinData(payload.getBytes(UTF_8)))
        .append("ok", 1.0);
  }

  private static Document error(int code, String message) {
    return new Document("ok", 0.0).append("code", code).append("errmsg", message);
  }
}
