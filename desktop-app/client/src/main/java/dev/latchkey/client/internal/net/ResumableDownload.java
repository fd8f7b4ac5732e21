package dev.latchkey.client.internal.net;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.client.internal.problem.ProblemException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.LongPredicate;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Fills a file up to a known size, going on from what it holds. The caller checks its content. */
public final class ResumableDownload {
  private static final int MAX_REDIRECTS = 5;
  private static final long LOOK_MILLIS = 100;
  private static final int SILENT_LOOKS = 600;

  private final Transport transport;
  private final FileChannel file;
  private final long size;
  private final LongPredicate proceed;

  /** From any thread: the HTTP client's own ones write. */
  private volatile @Nullable IOException diskFailure;

  private ResumableDownload(
      Transport transport, FileChannel file, long size, LongPredicate proceed) {
    this.transport = transport;
    this.file = file;
    this.size = size;
    this.proceed = proceed;
  }

  /**
   * Returns also when the host's file has another size.
   *
   * @param proceed is given the bytes so far, and returns false to pause
   * @throws IOException for a failure of the disk
   */
  public static void run(Transport transport, URI url, Path part, long size, LongPredicate proceed)
      throws IOException, ProblemException {
    try (FileChannel file =
        FileChannel.open(part, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      new ResumableDownload(transport, file, size, proceed).fill(url);
      file.force(true);
    }
  }

  /** A connection that breaks is made again, for as long as each brings something new. */
  private void fill(URI url) throws IOException, ProblemException {
    for (long before = file.size(); before < size; before = file.size()) {
      try {
        follow(url);
        return;
      } catch (ProblemException e) {
        if (e.code() != ProblemCode.DOWNLOAD_BROKEN || file.size() <= before) {
          throw e;
        }
      }
    }
  }

  private void follow(URI first) throws IOException, ProblemException {
    URI url = first;
    for (int hop = 0; hop <= MAX_REDIRECTS && transport.mayVisit(url); hop++) {
      HttpResponse<Void> response = request(url);
      int status = response.statusCode();
      Optional<String> location = response.headers().firstValue("Location");
      if (status == 200 || status == 206 || status == 416) {
        return;
      } else if (status / 100 != 3 || location.isEmpty()) {
        throw new ProblemException(
            status == 407 ? ProblemCode.PROXY_REFUSED : ProblemCode.DOWNLOAD_REFUSED,
            url.getHost(),
            status);
      }
      try {
        url = url.resolve(location.get());
      } catch (IllegalArgumentException e) {
        break;
      }
    }
    throw new ProblemException(ProblemCode.UNTRUSTED_ANSWER);
  }

  private HttpResponse<Void> request(URI url) throws IOException, ProblemException {
    long from = file.size();
    HttpRequest.Builder request = transport.request(url);
    if (from > 0) {
      request.header("Range", "bytes=" + from + "-");
    }
    Receiver receiver = new Receiver(from);
    Future<HttpResponse<Void>> exchange = transport.http().sendAsync(request.build(), receiver);
    try {
      return waitFor(exchange, url);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ProblemException(ProblemCode.DOWNLOAD_PAUSED);
    } finally {
      receiver.stop();
      exchange.cancel(true);
    }
  }

  private HttpResponse<Void> waitFor(Future<HttpResponse<Void>> exchange, URI url)
      throws IOException, InterruptedException, ProblemException {
    long seen = -1;
    for (int silent = 0; silent < SILENT_LOOKS; silent++) {
      long now = file.size();
      silent = now == seen ? silent : 0;
      seen = now;
      if (!proceed.test(Math.min(now, size))) {
        throw new ProblemException(ProblemCode.DOWNLOAD_PAUSED);
      }
      try {
        return exchange.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        // Time to look at the progress again.
      } catch (ExecutionException e) {
        IOException failure = diskFailure;
        if (failure != null) {
          throw failure;
        } else if (e.getCause() instanceof SSLHandshakeException) {
          throw new ProblemException(ProblemCode.INSECURE_CONNECTION, url.getHost());
        }
        break;
      }
    }
    throw new ProblemException(ProblemCode.DOWNLOAD_BROKEN, url.getHost());
  }

  /** Writes one response. Once stopped, it leaves the file to the next. */
  private final class Receiver implements HttpResponse.BodyHandler<Void> {
    private long position;
    private boolean stopped;

    /** The host knows no ranges. */
    private boolean startsAgain;

    Receiver(long position) {
      this.position = position;
    }

    @Override
    public synchronized HttpResponse.BodySubscriber<Void> apply(HttpResponse.ResponseInfo reply) {
      startsAgain = reply.statusCode() == 200;
      if (!startsAgain && reply.statusCode() != 206) {
        return HttpResponse.BodySubscribers.discarding();
      }
      return HttpResponse.BodySubscribers.ofByteArrayConsumer(
          chunk -> chunk.ifPresent(this::write));
    }

    /**
     * One byte too many is kept, which shows that the file is another. Throwing ends the exchange.
     */
    private synchronized void write(byte[] bytes) {
      if (stopped || position > size) {
        throw new CancellationException();
      }
      try {
        if (startsAgain) {
          startsAgain = false;
          position = 0;
          file.truncate(0);
        }
        ByteBuffer rest =
            ByteBuffer.wrap(bytes, 0, (int) Math.min(bytes.length, size + 1 - position));
        while (rest.hasRemaining()) {
          position += file.write(rest, position);
        }
      } catch (IOException e) {
        diskFailure = e;
        throw new UncheckedIOException(e);
      }
    }

    synchronized void stop() {
      stopped = true;
    }
  }
}
