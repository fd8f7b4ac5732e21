package dev.latchkey.server.backoffice.integrity;

import com.mongodb.client.MongoCursor;
import com.mongodb.client.MongoDatabase;
import com.mongodb.client.model.Filters;
import dev.latchkey.server.sales.catalog.Goods;
import dev.latchkey.server.sales.orders.model.Order;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Walks the database in batches while servers write to it. There is no snapshot, so a record can
 * look wrong between two steps of one change: a flaw counts only if a second look finds it again.
 */
public final class IntegrityChecker {
  private static final int MAX_FLAWS = 1_000;
  private static final int BATCH = 200;
  private static final Duration SECOND_LOOK = Duration.ofSeconds(2);

  private final MongoDatabase database;
  private final RecordLoader records;
  private final OrderChecks orders;
  private final FileChecks files;
  private final Pause pause;

  /** Between the two looks. */
  interface Pause {
    void take() throws InterruptedException;
  }

  public IntegrityChecker(MongoDatabase database, FileChecks files, Clock clock) {
    this(database, files, clock, () -> Thread.sleep(SECOND_LOOK.toMillis()));
  }

  IntegrityChecker(MongoDatabase database, FileChecks files, Clock clock, Pause pause) {
    this.files = files;
    this.pause = pause;
    this.database = database;
    records = new RecordLoader(database);
    LicenseChecks licenses = new LicenseChecks(records, clock);
    Map<Goods.Kind, GoodsChecks> goods = new EnumMap<>(Goods.Kind.class);
    for (Goods.Kind kind : Goods.Kind.values()) {
      goods.put(
          kind,
          switch (kind) {
            case LICENSE -> licenses;
            case PLAN -> new PlanChecks(records, licenses, clock);
            case PACK ->
                new PackChecks(database, records, new WalletChecks(database, records, clock));
            case JOB -> new JobChecks(records);
            case CHANGE -> new ChangeChecks(records);
          });
    }
    orders = new OrderChecks(goods, records, clock);
  }

  /**
   * What was found.
   *
   * @param flaws in the order that they were found
   * @param complete false when there were too many flaws to go on
   * @param read how many records were examined
   * @param underWay paid or refunded orders that a worker has yet to finish
   */
  public record Result(List<Violation> flaws, boolean complete, long read, long underWay) {}

  public Result run() throws InterruptedException {
    List<Walk<?>> walks = new ArrayList<>();
    List<Violation> flaws = new ArrayList<>();
    boolean complete = true;
    List<IntegrityRule<?>> rules = new ArrayList<>(orders.rules());
    rules.add(new InvoiceChecks(database, records).rule());
    rules.addAll(files.rules());
    for (IntegrityRule<?> rule : rules) {
      Walk<?> walk = new Walk<>(rule);
      walks.add(walk);
      complete = walk.through(flaws);
      if (!complete) {
        break;
      }
    }
    confirm(walks, flaws);
    long underWay =
        database
            .getCollection("orders", Order.class)
            .countDocuments(Filters.in("work", Order.Work.DELIVER, Order.Work.TAKE_BACK));
    return new Result(
        flaws.stream().distinct().limit(MAX_FLAWS).toList(),
        complete,
        walks.stream().mapToLong(walk -> walk.read).sum(),
        underWay);
  }

  private void confirm(List<Walk<?>> walks, List<Violation> flaws) throws InterruptedException {
    if (walks.stream().anyMatch(walk -> !walk.suspects.isEmpty())) {
      pause.take();
      walks.forEach(walk -> walk.lookAgain(flaws));
    }
  }

  /** One collection's pass. */
  private final class Walk<T> {
    private final IntegrityRule<T> rule;
    private final Set<Suspect> suspects = new LinkedHashSet<>();
    private long read;

    Walk(IntegrityRule<T> rule) {
      this.rule = rule;
    }

    /** False when it stopped early. */
    boolean through(List<Violation> flaws) throws InterruptedException {
      try (MongoCursor<T> all =
          database.getCollection(rule.collection(), rule.type()).find().batchSize(BATCH).cursor()) {
        while (all.hasNext()) {
          if (flaws.size() >= MAX_FLAWS) {
            return false;
          }
          List<T> batch = new ArrayList<>();
          while (batch.size() < BATCH && all.hasNext()) {
            batch.add(all.next());
          }
          read += batch.size();
          suspects.addAll(examine(batch));
          if (suspects.size() >= MAX_FLAWS) {
            confirm(List.of(this), flaws);
          }
        }
      }
      return true;
    }

    void lookAgain(List<Violation> flaws) {
      Map<String, T> fresh = records.byId(rule, suspects.stream().map(Suspect::id));
      suspects.retainAll(examine(List.copyOf(fresh.values())));
      suspects.forEach(suspect -> flaws.add(suspect.flaw()));
      suspects.clear();
    }

    private Set<Suspect> examine(List<T> batch) {
      Set<Suspect> found = new LinkedHashSet<>();
      rule.examine()
          .of(batch, (record, flaw) -> found.add(new Suspect(rule.idOf().apply(record), flaw)));
      return found;
    }
  }

  private record Suspect(String id, Violation flaw) {}
}
