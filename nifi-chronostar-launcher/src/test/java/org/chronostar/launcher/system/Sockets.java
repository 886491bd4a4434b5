package org.chronostar.launcher.system;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** The TCP ports on which one of our processes listens, as Linux tells them. */
final class Sockets {
    private static final String LISTEN = "0A";

    private Sockets() {}

    static boolean canBeListed() {
        return Files.exists(Path.of("/proc/self/net/tcp"));
    }

    static List<InetSocketAddress> listening(ProcessHandle process) throws IOException {
        Path proc = Path.of("/proc", Long.toString(process.pid()));
        Set<String> open = new HashSet<>();
        for (String descriptor : Results.names(proc.resolve("fd"))) {
            try {
                open.add(Files.readSymbolicLink(proc.resolve("fd").resolve(descriptor))
                        .toString());
            } catch (NoSuchFileException closedMeanwhile) {
                // It was no listening socket.
            }
        }
        List<InetSocketAddress> addresses = new ArrayList<>();
        for (Path table : List.of(proc.resolve("net/tcp"), proc.resolve("net/tcp6"))) {
            for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                String[] cells = line.strip().split(" +", -1);
                if (cells[3].equals(LISTEN) && open.contains("socket:[" + cells[9] + "]")) {
                    addresses.add(address(cells[1]));
                }
            }
        }
        return addresses;
    }

    private static InetSocketAddress address(String hex) throws IOException {
        int colon = hex.indexOf(':');
        ByteBuffer bytes = ByteBuffer.allocate(colon / 2).order(ByteOrder.nativeOrder());
        for (int word = 0; word < colon; word += 8) {
            bytes.putInt(HexFormat.fromHexDigits(hex, word, word + 8));
        }
        return new InetSocketAddress(
                InetAddress.getByAddress(bytes.array()), HexFormat.fromHexDigits(hex.substring(colon + 1)));
    }
}
