package dev.latchkey.embeddedstore;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.mongodb.ConnectionString;
import dev.latchkey.embeddedstore.file.EmbeddedStoreException;
import dev.latchkey.embeddedstore.net.Endpoint;
import dev.latchkey.testing.FileSizeLimit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A store in a JVM of its own, which a test can kill. */
final class StoreProcess implements AutoCloseable {
  private final Process process;
  private final String firstLine;

  private StoreProcess(List<String> launcher, Path folder, Endpoint.Kind kind) throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(StoreProcess.class.getName(), folder.toString(), kind.name()));
    process = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    firstLine = process.inputReader(UTF_8).readLine();
  }

  static StoreProcess start(Path folder) throws IOException {
    return start(folder, Endpoint.Kind.suiting(folder));
  }

  static StoreProcess start(Path folder, Endpoint.Kind kind) throws IOException {
    return new StoreProcess(List.of(), folder, kind);
  }

  /** Its writes fail once a file reaches a megabyte or two, as shells differ on the unit. */
  static StoreProcess startOnSmallDisk(Path folder) throws IOException {
    return new StoreProcess(
        List.of("sh", "-c", "ulimit -f 2048 && exec \"$@\"", "sh"),
        folder,
        Endpoint.Kind.SOCKET_FILE);
  }

  /** The store's address, or why the store did not open. */
  String firstLine() {
    return firstLine;
  }

  StoreClient connect() {
    return new StoreClient(new ConnectionString(firstLine));
  }

  FileSizeLimit disk() {
    return new FileSizeLimit(process.pid());
  }

  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }

  public static void main(String[] arguments) throws IOException {
    try (EmbeddedStore store =
        EmbeddedStore.open(Path.of(arguments[0]), Endpoint.Kind.valueOf(arguments[1]))) {
      System.out.println(store.address().getConnectionString());
      // Ends with the test's JVM at the latest.
      System.in.readAllBytes();
    } catch (EmbeddedStoreException e) {
      System.out.println(e.getMessage());
    }
  }
}
