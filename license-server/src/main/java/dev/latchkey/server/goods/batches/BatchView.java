package dev.latchkey.server.goods.batches;

import static java.util.Objects.requireNonNullElse;

import dev.latchkey.server.platform.i18n.Texts;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A batch with its counts, as staff see it. */
public record BatchView(
    String id,
    @Nullable String name,
    String productId,
    String productName,
    String kind,
    String email,
    Instant createdAt,
    boolean claimable,
    int count,
    int unused,
    int active,
    int revoked) {
  public static BatchView of(Batch batch, List<BatchCode> codes, Texts texts) {
    return new BatchView(
        batch.id().value(),
        batch.name(),
        batch.product().id().value(),
        texts.of(batch.product().name()),
        batch.product().goods().kind().key(),
        batch.owner().value(),
        batch.createdAt(),
        batch.claimable(),
        batch.count(),
        count(codes, BatchCode.State.UNUSED),
        count(codes, BatchCode.State.ACTIVE),
        count(codes, BatchCode.State.REVOKED));
  }

  /** What to call it on a page. */
  public String title() {
    return requireNonNullElse(name, count + " × " + productName);
  }

  private static int count(List<BatchCode> codes, BatchCode.State state) {
    return (int) codes.stream().filter(code -> code.state() == state).count();
  }
}
