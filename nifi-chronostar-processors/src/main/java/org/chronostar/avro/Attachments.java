package org.chronostar.avro;

import java.util.SortedMap;
import java.util.TreeMap;

/** Small files that travel in the header of an answer. Each becomes a file of the result folder. */
public final class Attachments {
    private static final String PREFIX = "chronostar.file.";

    private Attachments() {}

    public static FileMetadata with(FileMetadata metadata, String fileName, byte[] content) {
        return metadata.with(PREFIX + fileName, content);
    }

    /** The contents by file name. */
    public static SortedMap<String, byte[]> of(FileMetadata metadata) {
        SortedMap<String, byte[]> files = new TreeMap<>();
        for (String key : metadata.keys()) {
            if (key.startsWith(PREFIX)) {
                files.put(key.substring(PREFIX.length()), metadata.bytes(key).orElseThrow());
            }
        }
        return files;
    }
}
