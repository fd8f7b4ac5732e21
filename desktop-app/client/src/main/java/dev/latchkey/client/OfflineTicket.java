package dev.latchkey.client;

import dev.latchkey.client.internal.problem.ProblemCode;
import dev.latchkey.protocol.OfflineRequest;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A request to carry to {@link LatchkeyConfig#offlinePage}. It holds the code: do not log it. */
public final class OfflineTicket {
  private final OfflineRequest request;
  private final LatchkeyConfig config;

  OfflineTicket(OfflineRequest request, LatchkeyConfig config) {
    this.request = request;
    this.config = config;
  }

  /** One line of ASCII, to paste into the page. */
  public String text() {
    return request.text();
  }

  /** The page with the request filled in, for a QR code. */
  public URI link() {
    return request.link(config.server());
  }

  /** Writes a line of instructions and the request, in place of any file of that name. */
  public Outcome<Path> saveTo(Path file, Locale locale) {
    String instructions = Message.OFFLINE_INSTRUCTIONS.in(locale, config.offlinePage());
    try {
      return new Outcome.Success<>(Files.write(file, List.of(instructions, text())));
    } catch (IOException e) {
      return LocalizedProblem.failure(ProblemCode.FILE_UNWRITABLE.with(file));
    }
  }
}
