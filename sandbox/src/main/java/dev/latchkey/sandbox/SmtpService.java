package dev.latchkey.sandbox;

import com.icegreen.greenmail.Managers;
import com.icegreen.greenmail.server.AbstractServer;
import com.icegreen.greenmail.server.ProtocolHandler;
import com.icegreen.greenmail.smtp.SmtpHandler;
import com.icegreen.greenmail.smtp.SmtpServer;
import com.icegreen.greenmail.smtp.commands.SmtpCommandRegistry;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import java.net.Socket;
import java.util.Map;

/**
 * GreenMail's SMTP, but a sender may hang up at any point. GreenMail alone then lets an exception
 * end the connection's thread, with the half of the mail in its message.
 */
final class SmtpService extends GreenMail {
  SmtpService(ServerSetup setup) {
    super(setup);
  }

  @Override
  protected Map<String, AbstractServer> createServices(ServerSetup[] setups, Managers shared) {
    return Map.of(
        ServerSetup.PROTOCOL_SMTP,
        new SmtpServer(setups[0], shared) {
          @Override
          protected ProtocolHandler createProtocolHandler(Socket socket) {
            return new Session(shared, socket);
          }
        });
  }

  private static final class Session extends SmtpHandler {
    Session(Managers managers, Socket socket) {
      super(new SmtpCommandRegistry(), managers.getSmtpManager(), socket);
    }

    @Override
    public void run() {
      try {
        super.run();
      } catch (IllegalStateException ignored) {
        // The connection is closed and the mail was not accepted, so its sender will try again.
      }
    }
  }
}
