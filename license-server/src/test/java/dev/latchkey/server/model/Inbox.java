package dev.latchkey.server.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.latchkey.testing.Patience;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * A mail server that hands each mail to whoever waits for it. The sandbox's own keeps every mail
 * and must be polled, which is too slow for a long run.
 */
final class Inbox implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Session parser = Session.getInstance(new Properties());
  private final Map<String, BlockingQueue<String>> unread = new ConcurrentHashMap<>();

  Inbox() throws IOException {
    Thread acceptor = new Thread(this::accept);
    acceptor.setDaemon(true);
    acceptor.start();
  }

  int port() {
    return listener.getLocalPort();
  }

  /** Waits for the text of the next mail. */
  String next(String address) {
    try {
      String mail = queueOf(address).poll(Patience.LIMIT.toSeconds(), TimeUnit.SECONDS);
      if (mail == null) {
        throw new IllegalStateException("No mail came for " + address);
      }
      return mail;
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The texts of all unread mail, after which the address is forgotten. */
  String rest(String address) {
    String rest = String.join("\n", queueOf(address));
    unread.remove(address);
    return rest;
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }

  private BlockingQueue<String> queueOf(String address) {
    return unread.computeIfAbsent(address, absent -> new LinkedBlockingQueue<>());
  }

  private void accept() {
    while (!listener.isClosed()) {
      try (Socket socket = listener.accept()) {
        converse(socket);
      } catch (IOException | MessagingException e) {
        // The shop sends that mail again.
      }
    }
  }

  private void converse(Socket socket) throws IOException, MessagingException {
    BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    say(socket, "220 ready");
    for (String command = in.readLine(); command != null; command = in.readLine()) {
      if (command.equals("DATA")) {
        say(socket, "354 go ahead");
        StringBuilder data = new StringBuilder();
        in.lines()
            .takeWhile(line -> !line.equals("."))
            .forEach(
                line ->
                    data.append(line, line.startsWith(".") ? 1 : 0, line.length()).append("\r\n"));
        MimeMessage mail =
            new MimeMessage(parser, new ByteArrayInputStream(data.toString().getBytes(UTF_8)));
        Object plainText = ((Multipart) mail.getContent()).getBodyPart(0).getContent();
        queueOf(mail.getAllRecipients()[0].toString()).add((String) plainText);
      }
      say(socket, command.equals("QUIT") ? "221 bye" : "250 ok");
    }
  }

  private static void say(Socket socket, String reply) throws IOException {
    socket.getOutputStream().write((reply + "\r\n").getBytes(UTF_8));
  }
}
