package dev.latchkey.server.platform.http.filters;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundBuffer;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import java.util.concurrent.TimeUnit;

/** Tells {@link PendingTransfers} what one client has left unread, and whether it is reading. */
final class UnreadReplies extends ChannelOutboundHandlerAdapter {
  private static final int LOOK_EVERY_MS = 500;

  private final PendingTransfers transfers;
  private boolean watching;

  private record Progress(long waiting, long sentOfFirst) {
    static Progress of(ChannelOutboundBuffer queue) {
      return new Progress(queue.totalPendingWriteBytes(), queue.currentProgress());
    }
  }

  UnreadReplies(PendingTransfers transfers) {
    this.transfers = transfers;
  }

  @Override
  public void flush(ChannelHandlerContext context) {
    context.flush();
    if (!watching) {
      look(context.channel(), new Progress(0, 0));
    }
  }

  private void look(Channel client, Progress before) {
    ChannelOutboundBuffer queue = client.unsafe().outboundBuffer();
    if (queue == null || queue.isEmpty()) {
      if (watching) {
        transfers.unsent.forget(client);
      }
      watching = false;
      return;
    }
    watching = true;
    Progress now = Progress.of(queue);
    if (!now.equals(before)) {
      transfers.unsent.note(client, now.waiting());
      transfers.spooled.touch(client);
    }
    var unused =
        client.eventLoop().schedule(() -> look(client, now), LOOK_EVERY_MS, TimeUnit.MILLISECONDS);
  }
}
