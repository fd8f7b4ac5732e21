package dev.latchkey.server.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/**
 * Stands in front of GreenMail and adds what real providers have: STARTTLS, implicit TLS, a login,
 * refusals and silence. Whatever it lets through is delivered.
 */
public final class SmtpFront implements AutoCloseable {
  /** The lines that arrived without TLS. */
  public final List<String> inTheClear = new CopyOnWriteArrayList<>();

  /** The decoded argument of each AUTH PLAIN. */
  public final List<String> logins = new CopyOnWriteArrayList<>();

  private final ServerSocket listener;
  private final int usualBackend;
  private final SSLContext tls;
  private final boolean implicit;
  private final Map<String, String> refusals = new ConcurrentHashMap<>();
  private final List<Socket> ignored = new CopyOnWriteArrayList<>();
  private volatile int backend;
  private volatile boolean silent;

  /** With a null context it offers no TLS. */
  public SmtpFront(int backend, SSLContext tls, boolean implicit) throws IOException {
    this.listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    this.usualBackend = backend;
    this.backend = backend;
    this.tls = tls;
    this.implicit = implicit;
    Thread acceptor = new Thread(this::accept);
    acceptor.setDaemon(true);
    acceptor.start();
  }

  public int port() {
    return listener.getLocalPort();
  }

  /** Answers every command that starts so with this reply. */
  public void refuse(String commandStart, String reply) {
    refusals.put(commandStart, reply);
  }

  /** Delivers to another mail server on loopback, until {@link #recover}. */
  public void forwardTo(int port) {
    backend = port;
  }

  /** Accepts connections and never says a word. */
  public void fallSilent() {
    silent = true;
  }

  public int ignoredConnections() {
    return ignored.size();
  }

  /** Stops refusing, and answers the connections that were kept waiting. */
  public void recover() throws IOException {
    silent = false;
    backend = usualBackend;
    refusals.clear();
    for (Socket socket : ignored) {
      try {
        serve(socket);
      } catch (java.io.EOFException e) {
        // How every conversation ends.
      }
    }
    ignored.clear();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket socket = listener.accept();
        if (silent) {
          ignored.add(socket);
        } else {
          serve(socket);
        }
      } catch (IOException e) {
        // The client hung up or refused the certificate; the test judges that from its side.
      }
    }
  }

  private void serve(Socket socket) throws IOException {
    try (socket;
        Socket behind = new Socket(InetAddress.getLoopbackAddress(), backend)) {
      Lines client = new Lines(implicit ? secured(socket) : socket);
      Lines server = new Lines(behind);
      client.write(server.read());
      server.write("HELO front");
      server.read();
      while (true) {
        String line = client.read();
        boolean secure = client.socket() instanceof SSLSocket;
        if (!secure) {
          inTheClear.add(line);
        }
        Optional<String> refusal =
            refusals.keySet().stream().filter(line::startsWith).findFirst().map(refusals::get);
        if (refusal.isPresent()) {
          client.write(refusal.get());
        } else if (line.startsWith("EHLO")) {
          client.write(
              "250-front\r\n"
                  + (tls != null && !secure ? "250-STARTTLS\r\n" : "")
                  + "250 AUTH PLAIN");
        } else if (line.equals("STARTTLS")) {
          client.write("220 go ahead");
          client = new Lines(secured(socket));
        } else if (line.startsWith("AUTH PLAIN ")) {
          logins.add(new String(Base64.getDecoder().decode(line.substring(11)), UTF_8));
          client.write("235 welcome");
        } else {
          relay(line, client, server);
        }
      }
    }
  }

  private static void relay(String command, Lines client, Lines server) throws IOException {
    server.write(command);
    client.write(server.read());
    if (command.equals("DATA")) {
      for (String line = ""; !line.equals("."); server.write(line)) {
        line = client.read();
      }
      client.write(server.read());
    }
  }

  private Socket secured(Socket socket) throws IOException {
    return tls.getSocketFactory().createSocket(socket, null, true);
  }

  private record Lines(Socket socket, BufferedReader in) {
    Lines(Socket socket) throws IOException {
      this(socket, new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)));
      socket.setTcpNoDelay(true);
    }

    String read() throws IOException {
      String line = in.readLine();
      if (line == null) {
        throw new java.io.EOFException();
      }
      return line;
    }

    void write(String line) throws IOException {
      socket.getOutputStream().write((line + "\r\n").getBytes(UTF_8));
    }
  }
}
