package dev.latchkey.server.services.webhooks;

import dev.latchkey.server.platform.http.Network;
import dev.latchkey.server.platform.settings.Environment;
import dev.latchkey.server.platform.values.WebLink;
import io.netty.util.NetUtil;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Which addresses a webhook may go to: public ones over https, and the networks that the operator
 * allows. It opens no connection.
 */
record TargetRule(List<Network> allowed, Resolver resolver) {
  static final String SETTING = "LATCHKEY_WEBHOOK_NETWORKS";
  static final int MAX_URL_LENGTH = 2_000;

  /** The rest of IPv6 is local, multicast, unassigned, or wraps an IPv4 address. */
  private static final Network GLOBAL_IPV6 = Network.parse("2000::/3");

  private static final List<Network> NOT_PUBLIC =
      Stream.of(
              "0.0.0.0/8",
              "10.0.0.0/8",
              "100.64.0.0/10",
              "127.0.0.0/8",
              "168.63.129.16", // Azure's host agent.
              "169.254.0.0/16",
              "172.16.0.0/12",
              "192.0.0.0/24",
              "192.0.2.0/24",
              "192.88.99.0/24",
              "192.168.0.0/16",
              "198.18.0.0/15",
              "198.51.100.0/24",
              "203.0.113.0/24",
              "224.0.0.0/3",
              "2001::/23", // Includes Teredo, which wraps an IPv4 address, as 2002::/16 does.
              "2001:db8::/32",
              "2002::/16",
              "3fff::/20")
          .map(Network::parse)
          .toList();

  /** Resolvers read these as addresses, each in its own way: 2130706433, 0x7f.1, 0177.0.0.1. */
  private static final Pattern ENDS_IN_A_NUMBER =
      Pattern.compile("(.*\\.)?(\\d+|0x\\p{XDigit}*)\\.?", Pattern.CASE_INSENSITIVE);

  private static final Pattern PLAIN_IPV4 =
      Pattern.compile("((0|[1-9]\\d{0,2})\\.){3}(0|[1-9]\\d{0,2})");

  /** The name service. */
  interface Resolver {
    List<InetAddress> lookUp(String name) throws UnknownHostException;
  }

  /** What the rule says of a URL. */
  sealed interface Verdict {}

  /** Connect to one of these addresses, and never look the name up again. */
  record Allowed(URI url, List<InetAddress> addresses) implements Verdict {}

  /** Each is explained by the message {@code invalid.webhook_<name>}. */
  enum Refused implements Verdict {
    MALFORMED,
    UNKNOWN_HOST,
    NOT_PUBLIC,
    NOT_HTTPS
  }

  static TargetRule from(Environment environment) {
    return new TargetRule(
        Network.listedIn(environment, SETTING), name -> List.of(InetAddress.getAllByName(name)));
  }

  Verdict judge(String text) {
    URI url = WebLink.parse(text).filter(TargetRule::isPlain).orElse(null);
    if (url == null) {
      return Refused.MALFORMED;
    }
    String host = url.getHost();
    byte[] literal = NetUtil.createByteArrayFromIpAddressString(host);
    boolean numeric = host.startsWith("[") || ENDS_IN_A_NUMBER.matcher(host).matches();
    if (numeric
        && (literal == null || !(host.startsWith("[") || PLAIN_IPV4.matcher(host).matches()))) {
      return Refused.MALFORMED;
    }
    List<InetAddress> addresses = new ArrayList<>();
    try {
      // Made from bytes, an IPv4-mapped address becomes the IPv4 address that it stands for.
      if (literal != null) {
        addresses.add(InetAddress.getByAddress(literal));
      } else {
        for (InetAddress found : resolver.lookUp(host)) {
          addresses.add(InetAddress.getByAddress(found.getAddress()));
        }
      }
    } catch (UnknownHostException e) {
      return Refused.UNKNOWN_HOST;
    }
    if (!addresses.stream().allMatch(address -> isPublic(address) || isAllowed(address))) {
      return Refused.NOT_PUBLIC;
    }
    return url.getScheme().equals("https") || addresses.stream().allMatch(this::isAllowed)
        ? new Allowed(url, addresses)
        : Refused.NOT_HTTPS;
  }

  private static boolean isPlain(URI url) {
    return url.getRawUserInfo() == null
        && url.getRawFragment() == null
        && !url.getHost().contains("%")
        && url.getPort() != 0
        && url.getPort() <= 65_535;
  }

  private boolean isAllowed(InetAddress address) {
    return allowed.stream().anyMatch(network -> network.contains(address));
  }

  private static boolean isPublic(InetAddress address) {
    return (address instanceof Inet4Address || GLOBAL_IPV6.contains(address))
        && NOT_PUBLIC.stream().noneMatch(network -> network.contains(address));
  }
}
