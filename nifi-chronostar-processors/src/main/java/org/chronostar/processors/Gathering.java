package org.chronostar.processors;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.nifi.flowfile.FlowFile;
import org.apache.nifi.processor.ProcessSession;

/**
 * FlowFiles that belong together, held in a session of their own. Until that is committed NiFi counts them as queued, so
 * a crash loses none of them.
 */
final class Gathering {
    private final String key;
    private final ProcessSession session;
    private final List<FlowFile> members = new ArrayList<>();
    private final List<String> remembered = new ArrayList<>();
    private long lastArrivalNanos = System.nanoTime();

    Gathering(String key, ProcessSession session) {
        this.key = key;
        this.session = session;
    }

    /** The whole number in an attribute, or -1 if it holds none. */
    static int number(FlowFile flowFile, String attribute) {
        String text = flowFile.getAttribute(attribute);
        return text != null && text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
    }

    void take(ProcessSession owner, FlowFile flowFile) {
        owner.migrate(session, List.of(flowFile));
        members.add(flowFile);
        lastArrivalNanos = System.nanoTime();
    }

    String key() {
        return key;
    }

    /** Has a key added to the {@link RecentKeys} once this is settled. */
    void remember(String recent) {
        remembered.add(recent);
    }

    List<String> remembered() {
        return remembered;
    }

    ProcessSession session() {
        return session;
    }

    /** In order of arrival. */
    List<FlowFile> members() {
        return members;
    }

    Duration sinceLastArrival() {
        return Duration.ofNanos(System.nanoTime() - lastArrivalNanos);
    }
}
