package dev.latchkey.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;

/** A connection to loopback that sends and reads only when it is told to. */
public final class SlowClient implements AutoCloseable {
  private final Socket socket = new Socket();

  public SlowClient(int port) throws IOException {
    socket.setReceiveBufferSize(4_096);
    socket.setSoTimeout((int) Patience.LIMIT.toMillis());
    socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
  }

  /** Sends a request's head, such as for {@code "GET /"}. The server closes after its reply. */
  public SlowClient begin(String request, String... headers) {
    StringBuilder head = new StringBuilder(request + " HTTP/1.1\r\nHost: localhost\r\n");
    for (String header : headers) {
      head.append(header).append("\r\n");
    }
    return send(head + "Connection: close\r\n\r\n");
  }

  public SlowClient send(String text) {
    try {
      socket.getOutputStream().write(text.getBytes(UTF_8));
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The next bytes of the reply, with its head. Fewer when the server has closed. */
  public String read(int bytes) throws IOException {
    return new String(socket.getInputStream().readNBytes(bytes), UTF_8);
  }

  public String readRest() throws IOException {
    return read(Integer.MAX_VALUE);
  }

  /** Reads on: true if the server ends the connection, and false if it falls silent. */
  public boolean isCutOff() throws IOException {
    try {
      socket.getInputStream().transferTo(OutputStream.nullOutputStream());
      return true;
    } catch (SocketException reset) {
      return true;
    } catch (SocketTimeoutException silence) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
