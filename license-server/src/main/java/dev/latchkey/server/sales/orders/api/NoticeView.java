package dev.latchkey.server.sales.orders.api;

import dev.latchkey.server.platform.http.ClientAddress;
import dev.latchkey.server.platform.http.EnumNames;
import dev.latchkey.server.platform.i18n.Texts;
import dev.latchkey.server.sales.orders.model.Notice;
import dev.latchkey.server.sales.orders.model.OrderNo;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A notice as staff see it; {@code from} is absent when the server asked the gateway. */
public record NoticeView(
    String id,
    Instant at,
    String gateway,
    @Nullable String orderNo,
    String verdict,
    String explanation,
    @Nullable String from,
    String content,
    int copies) {
  public static NoticeView of(Notice notice, Texts texts) {
    OrderNo orderNo = notice.orderNo();
    ClientAddress from = notice.from();
    String verdict = EnumNames.name(notice.verdict());
    return new NoticeView(
        notice.id(),
        notice.at(),
        notice.gateway().value(),
        orderNo == null ? null : orderNo.value(),
        verdict,
        texts.get("verdict." + verdict),
        from == null ? null : from.value(),
        notice.content(),
        notice.copies());
  }
}
