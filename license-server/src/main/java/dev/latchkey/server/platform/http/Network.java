package dev.latchkey.server.platform.http;

import dev.latchkey.server.platform.settings.Environment;
import io.netty.util.NetUtil;
import java.math.BigInteger;
import java.net.InetAddress;
import java.util.List;

/** The IP addresses that begin with the same bits. */
public record Network(InetAddress first, int bits) {
  /** An address, or one with a length as in {@code 10.0.0.0/8}. Never looks a name up. */
  public static Network parse(String text) {
    String[] parts = text.split("/", 2);
    InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
    if (address == null) {
      throw new IllegalArgumentException();
    }
    int length = address.getAddress().length * 8;
    int bits = parts.length == 2 ? Integer.parseInt(parts[1]) : length;
    if (bits < 0 || bits > length) {
      throw new IllegalArgumentException();
    }
    return new Network(address, bits);
  }

  /** The networks that a setting lists. */
  public static List<Network> listedIn(Environment environment, String name) {
    return environment.list(name, Network::parse, "expected.networks");
  }

  public boolean contains(InetAddress address) {
    byte[] own = first.getAddress();
    byte[] other = address.getAddress();
    return own.length == other.length
        && new BigInteger(1, own).xor(new BigInteger(1, other)).bitLength()
            <= own.length * 8 - bits;
  }
}
