package dev.latchkey.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The machine that the tests run on. */
public final class Machine {
  private Machine() {}

  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether other users have no access. Windows's own account is not one of them. */
  public static boolean isOwnerOnly(Path path) throws IOException {
    AclFileAttributeView list = Files.getFileAttributeView(path, AclFileAttributeView.class);
    if (list == null) {
      return PosixFilePermissions.toString(Files.getPosixFilePermissions(path))
          .equals(Files.isDirectory(path) ? "rwx------" : "rw-------");
    }
    UserPrincipal owner = list.getOwner();
    return list.getAcl().stream()
        .map(AclEntry::principal)
        .allMatch(user -> user.equals(owner) || user.getName().endsWith("\\SYSTEM"));
  }

  /** Copies a file or a folder, with its permissions. */
  public static Path copyTree(Path from, Path to) throws IOException {
    Files.createDirectories(to.toAbsolutePath().getParent());
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    return to;
  }

  public static void deleteTree(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  /** Runs the task {@code count} times, each on its own thread and all released at once. */
  public static <T> List<T> race(int count, IntFunction<T> task)
      throws InterruptedException, ExecutionException {
    ExecutorService threads = Executors.newFixedThreadPool(count);
    CountDownLatch ready = new CountDownLatch(count);
    List<Callable<T>> runners =
        IntStream.range(0, count)
            .<Callable<T>>mapToObj(
                i ->
                    () -> {
                      ready.countDown();
                      ready.await();
                      return task.apply(i);
                    })
            .toList();
    try {
      List<T> results = new ArrayList<>();
      for (Future<T> result : threads.invokeAll(runners)) {
        results.add(result.get());
      }
      return results;
    } finally {
      threads.shutdownNow();
    }
  }
}
