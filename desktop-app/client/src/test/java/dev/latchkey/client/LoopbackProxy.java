package dev.latchkey.client;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** An HTTP proxy that answers CONNECT, and tunnels only to ports on loopback. */
final class LoopbackProxy implements AutoCloseable {
  final List<String> requests = new CopyOnWriteArrayList<>();

  /** As {@code user:password}; null if it wants none. */
  volatile String wants;

  private final ServerSocket listener = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());

  LoopbackProxy() throws IOException {
    inBackground(
        () -> {
          while (!listener.isClosed()) {
            Socket client = listener.accept();
            inBackground(() -> serve(client));
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void serve(Socket client) throws IOException {
    try (client) {
      String head = head(client.getInputStream());
      String request = head.lines().findFirst().orElseThrow();
      requests.add(request);
      OutputStream out = client.getOutputStream();
      if (wants != null
          && !head.contains(
              "Proxy-Authorization: Basic "
                  + Base64.getEncoder().encodeToString(wants.getBytes(UTF_8))
                  + "\r\n")) {
        out.write(
            "HTTP/1.1 407 Sign in\r\nProxy-Authenticate: Basic realm=\"office\"\r\nContent-Length: 0\r\n\r\n"
                .getBytes(US_ASCII));
        return;
      }
      int port = Integer.parseInt(request.split("[: ]", -1)[2]);
      try (Socket target = new Socket(InetAddress.getLoopbackAddress(), port)) {
        out.write("HTTP/1.1 200 Connected\r\n\r\n".getBytes(US_ASCII));
        inBackground(() -> target.getInputStream().transferTo(out));
        client.getInputStream().transferTo(target.getOutputStream());
      }
    }
  }

  private static String head(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n") < 0) {
      int next = in.read();
      if (next < 0) {
        throw new IOException("Closed early");
      }
      head.append((char) next);
    }
    return head.toString();
  }

  private static void inBackground(Pump pump) {
    Thread thread =
        new Thread(
            () -> {
              try {
                pump.run();
              } catch (IOException closed) {
                // A closed socket is how every loop here ends.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  private interface Pump {
    void run() throws IOException;
  }
}
