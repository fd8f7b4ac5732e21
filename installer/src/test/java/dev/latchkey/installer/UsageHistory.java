package dev.latchkey.installer;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.bson.BsonArray;
import org.bson.BsonBoolean;
import org.bson.BsonDateTime;
import org.bson.BsonDocument;
import org.bson.BsonInt32;
import org.bson.BsonString;
import org.bson.BsonValue;

/**
 * What the buyers of a {@link SalesHistory} do with their licenses. Two in three have used theirs
 * this month, a quarter have two devices, half have a term, and one in 500 shares the code.
 */
final class UsageHistory {
  static final int TRIALS_PER_ORDER = 2;
  static final int DEVICES_OF_A_SHARED_CODE = 6;

  private static final ZoneId ZONE = ZoneId.of("Asia/Shanghai");
  private static final List<String> PLATFORMS = List.of("windows-x64", "macos-arm64", "linux-x64");

  private UsageHistory() {}

  static boolean isShared(int sale) {
    return sale % 500 == 6;
  }

  static void use(BsonDocument license, int sale, Duration age) {
    Instant now = Instant.now();
    BsonArray seats = license.getArray("seats");
    BsonDocument seat = seats.get(0).asDocument();
    seat.put(
        "build",
        new BsonDocument("version", new BsonString("1." + sale % 13 + ".0"))
            .append("platform", new BsonString(PLATFORMS.get(sale % 7 % 3))));
    if (sale % 3 != 0) {
      seat.put("lastSeenAt", time(now.minus(Duration.ofHours(sale % 600))));
    }
    BsonDocument standing = license.getDocument("standing");
    if (sale % 4 == 0) {
      standing.put("seats", new BsonInt32(2));
      seats.add(seat.clone().append("id", new BsonString("second-" + sale)));
    }
    if (sale % 2 == 0) {
      standing.put("validThrough", day(now.minus(age).plus(Duration.ofDays(182))));
    }
  }

  /** A device takes the code's seat, or frees it for the next. */
  static BsonDocument handOver(int sale, int step) {
    return new BsonDocument("_id", new BsonString("shared-" + sale + "-" + step))
        .append("license", new BsonString("L" + SalesHistory.orderNo(sale)))
        .append("at", time(Instant.now().minus(Duration.ofDays(20 - step))))
        .append("taken", BsonBoolean.valueOf(step % 2 == 0))
        .append("device", new BsonString("friend-" + step / 2));
  }

  /** One in five became a sale. */
  static BsonDocument trial(int number, Duration age) {
    Instant start = Instant.now().minus(age);
    String order = SalesHistory.orderNo(number / TRIALS_PER_ORDER);
    BsonDocument trial =
        BsonDocument.parse(
                "{productId: 'pro', productName: {en: 'Pro'}, features: [], hardware: {components: []}}")
            .append("_id", new BsonString(SalesHistory.orderNo(number)))
            .append("marks", new BsonArray(List.<BsonValue>of(new BsonString("mark-" + number))))
            .append("endsAt", time(start.plus(Duration.ofDays(14))))
            .append("start", new BsonDocument("at", time(start)).append("day", day(start)))
            .append("deviceName", new BsonString("Laptop " + number));
    return number % 5 != 0
        ? trial
        : trial.append(
            "activation",
            new BsonDocument("license", new BsonString("L" + order))
                .append("order", new BsonString(order))
                .append("sold", BsonBoolean.TRUE));
  }

  private static BsonDateTime time(Instant instant) {
    return new BsonDateTime(instant.toEpochMilli());
  }

  private static BsonString day(Instant instant) {
    return new BsonString(LocalDate.ofInstant(instant, ZONE).toString());
  }
}
