package dev.latchkey.server.platform.http.filters;

import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import java.util.Map;

/** Cuts off a client that goes on asking before it has its replies. Vert.x would queue them all. */
final class PipeliningLimit extends ChannelDuplexHandler {
  private static final int MAX_QUEUED_BYTES = 16 * 1_024;

  // About what their objects take, besides their text.
  private static final int REQUEST_BYTES = 1_024;
  private static final int PART_BYTES = 64;

  /** The handler is added during the connection's first request. */
  private int unanswered = 1;

  private long queuedBytes;
  private boolean over;

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof HttpRequest) {
      unanswered++;
    }
    queuedBytes = unanswered > 1 ? queuedBytes + sizeOf(message) : 0;
    if (!over && queuedBytes > MAX_QUEUED_BYTES) {
      over = true;
      PendingTransfers.cutOff(context.channel());
    }
    if (over) {
      ReferenceCountUtil.release(message);
    } else {
      context.fireChannelRead(message);
    }
  }

  @Override
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    boolean interim =
        message instanceof HttpResponse reply && reply.status().equals(HttpResponseStatus.CONTINUE);
    if (message instanceof LastHttpContent && !interim) {
      unanswered = Math.max(0, unanswered - 1);
    }
    var unused = context.write(message, promise);
  }

  private static long sizeOf(Object message) {
    long size = 0;
    if (message instanceof HttpRequest request) {
      size += REQUEST_BYTES + request.uri().length();
      for (Map.Entry<String, String> header : request.headers()) {
        size += PART_BYTES + header.getKey().length() + header.getValue().length();
      }
    }
    if (message instanceof HttpContent part) {
      size += PART_BYTES + part.content().readableBytes();
    }
    return size;
  }
}
