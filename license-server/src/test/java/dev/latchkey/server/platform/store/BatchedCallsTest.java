package dev.latchkey.server.platform.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.mongodb.MongoWriteException;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.latchkey.server.harness.ServerTest;
import dev.latchkey.testing.Machine;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bson.codecs.pojo.annotations.BsonId;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Callers who share a command each get the outcome that a command of their own would have had. */
@QuarkusTest
class BatchedCallsTest extends ServerTest {
  private static final int CALLERS = 60;
  private static final LocalDate DAY = LocalDate.of(2026, 1, 1);

  @Inject Database database;
  private MongoCollection<Row> rows;
  private BatchedWriter<Row> writes;

  public record Row(@BsonId String id, int number, LocalDate day) {}

  @BeforeEach
  void open() {
    rows = database.collection("sharedCalls", Row.class);
    writes = new BatchedWriter<>(rows);
  }

  @AfterEach
  void drop() {
    rows.drop();
  }

  @Test
  void ofThoseWhoInsertOneIdOnlyTheOneWhoseRowIsStoredIsToldSo() throws Exception {
    List<Boolean> won =
        Machine.race(CALLERS, i -> writes.tryInsert(new Row("row" + i % 7, i, DAY)));

    assertThat(rows.find().map(Row::number).into(new ArrayList<>()))
        .hasSize(7)
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, CALLERS).filter(won::get).boxed().toList());
  }

  @Test
  void aRefusedUpdateFailsAlone() throws Exception {
    rows.insertOne(new Row("row", 0, DAY));

    List<Boolean> refused =
        Machine.race(
            CALLERS,
            i -> {
              try {
                writes.updateOne(
                    Filters.eq("_id", "row"), Updates.inc(i % 3 == 0 ? "day" : "number", 1));
                return false;
              } catch (MongoWriteException e) {
                return true;
              }
            });

    assertThat(refused).isEqualTo(everyThird());
    assertThat(rows.find().first()).isEqualTo(new Row("row", CALLERS * 2 / 3, DAY));
  }

  @Test
  void aDamagedDocumentFailsOnlyThoseWhoAskForIt() throws Exception {
    rows.insertMany(List.of(new Row("good", 1, DAY), new Row("damaged", 2, DAY)));
    rows.updateOne(Filters.eq("_id", "damaged"), Updates.set("day", "no day"));
    BatchedReader<String, Row> reads = new BatchedReader<>(rows, "_id", Row::id);

    List<Boolean> failed =
        Machine.race(
            CALLERS,
            i -> {
              try {
                assertThat(reads.get(i % 3 == 0 ? "damaged" : "good"))
                    .contains(new Row("good", 1, DAY));
                return false;
              } catch (DateTimeParseException e) {
                return true;
              }
            });

    assertThat(failed).isEqualTo(everyThird());
  }

  private static List<Boolean> everyThird() {
    return IntStream.range(0, CALLERS).mapToObj(i -> i % 3 == 0).toList();
  }
}
