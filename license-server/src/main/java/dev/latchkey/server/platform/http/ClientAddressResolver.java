package dev.latchkey.server.platform.http;

import static java.util.Objects.requireNonNull;

import dev.latchkey.server.platform.settings.Environment;
import io.netty.util.NetUtil;
import io.quarkus.runtime.Startup;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.HexFormat;
import java.util.List;

/** Finds a request's real sender. {@code X-Forwarded-For} counts only from a trusted proxy. */
@Startup(Environment.CHECK_FIRST)
@Singleton
public final class ClientAddressResolver {
  private final List<Network> proxies;

  ClientAddressResolver(Environment environment) {
    proxies = Network.listedIn(environment, "LATCHKEY_TRUSTED_PROXIES");
  }

  public ClientAddress of(RoutingContext request) {
    return forLimits(ipOf(request));
  }

  public InetAddress ipOf(RoutingContext request) {
    return senderOf(peerOf(request), forwardedFor(request));
  }

  static String peerOf(RoutingContext request) {
    return request.request().connection().remoteAddress().hostAddress();
  }

  static String forwardedFor(RoutingContext request) {
    return String.join(",", request.request().headers().getAll("X-Forwarded-For"));
  }

  static boolean endsInAddress(String forwardedFor) {
    String last = forwardedFor.substring(forwardedFor.lastIndexOf(',') + 1);
    return NetUtil.createInetAddressFromIpAddressString(last.strip()) != null;
  }

  boolean trusts(String peer) {
    return isProxy(requireNonNull(NetUtil.createInetAddressFromIpAddressString(peer)));
  }

  ClientAddress of(String peer, String forwardedFor) {
    return forLimits(senderOf(peer, forwardedFor));
  }

  private InetAddress senderOf(String peer, String forwardedFor) {
    InetAddress sender = requireNonNull(NetUtil.createInetAddressFromIpAddressString(peer));
    // From the right: each proxy appends its peer, and the sender may have made up the rest.
    String[] hops = forwardedFor.split(",", -1);
    for (int i = hops.length - 1; i >= 0 && isProxy(sender); i--) {
      InetAddress hop = NetUtil.createInetAddressFromIpAddressString(hops[i].strip());
      if (hop == null) {
        break;
      }
      sender = hop;
    }
    return sender;
  }

  /** For an address that {@link #ipOf} gave. */
  public static ClientAddress forLimits(String ip) {
    return forLimits(requireNonNull(NetUtil.createInetAddressFromIpAddressString(ip)));
  }

  private static ClientAddress forLimits(InetAddress sender) {
    return new ClientAddress(
        sender instanceof Inet6Address
            ? HexFormat.of().formatHex(sender.getAddress(), 0, 8) + "/64"
            : sender.getHostAddress());
  }

  private boolean isProxy(InetAddress address) {
    return proxies.stream().anyMatch(network -> network.contains(address));
  }
}
