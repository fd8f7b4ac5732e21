package dev.latchkey.sandbox.web;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.regex.Pattern;

/** Tells this computer's web addresses from all others, without asking DNS. */
public final class Loopback {
  public static final String ADDRESS = "127.0.0.1";
  private static final int LAST_PORT = 65_535;
  private static final Pattern HOST =
      Pattern.compile(
          "localhost|\\[::1]|127(\\.(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)){3}",
          Pattern.CASE_INSENSITIVE);

  private Loopback() {}

  /** Always IPv4, whichever loopback address the JVM prefers. */
  public static InetSocketAddress port(int port) throws UnknownHostException {
    return new InetSocketAddress(InetAddress.getAllByName(ADDRESS)[0], port);
  }

  public static boolean includes(URI url) {
    return ("http".equals(url.getScheme()) || "https".equals(url.getScheme()))
        && url.getRawUserInfo() == null
        && url.getPort() <= LAST_PORT
        && url.getHost() != null
        && HOST.matcher(url.getHost()).matches();
  }
}
