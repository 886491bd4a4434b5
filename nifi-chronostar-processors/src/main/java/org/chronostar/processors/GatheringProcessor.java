package org.chronostar.processors;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.nifi.annotation.lifecycle.OnScheduled;
import org.apache.nifi.annotation.lifecycle.OnStopped;
import org.apache.nifi.flowfile.FlowFile;
import org.apache.nifi.processor.AbstractSessionFactoryProcessor;
import org.apache.nifi.processor.ProcessContext;
import org.apache.nifi.processor.ProcessSession;
import org.apache.nifi.processor.ProcessSessionFactory;
import org.apache.nifi.processor.Relationship;
import org.jspecify.annotations.Nullable;

/**
 * A processor that waits for the FlowFiles of a key. It takes each off its queue as it comes, so that no key holds up
 * another, and it is not triggered while nothing arrives.
 */
abstract class GatheringProcessor extends AbstractSessionFactoryProcessor {
    static final Relationship FAILURE = Failures.FAILURE;
    static final Relationship DISCARDED = new Relationship.Builder()
            .name("discarded")
            .description("What has served its purpose, and what came twice or too late")
            .autoTerminateDefault(true)
            .build();

    private static final int BATCH = 1000;
    private static final int TICK_MILLIS = 200;

    private final Map<String, Gathering> gatherings = new HashMap<>();
    private @Nullable ScheduledExecutorService clock;

    /** The key under which a FlowFile waits, or null if it belongs with no other. */
    abstract @Nullable String key(FlowFile flowFile);

    /** Routes a FlowFile that has no key. */
    abstract void passOn(ProcessSession session, FlowFile flowFile);

    /** Hears of each FlowFile that has a key. */
    void arrived(ProcessSession session, FlowFile flowFile) {}

    /** How long a gathering may go without an arrival. */
    abstract Duration patience(ProcessContext context, Gathering gathering);

    /**
     * Either transfers or removes every member and returns true, or leaves all as they are to wait for more.
     *
     * @param overdue whether the patience has run out, in which case it must not wait
     */
    abstract boolean settle(ProcessContext context, Gathering gathering, boolean overdue) throws IOException;

    @OnScheduled
    public synchronized void startClock(ProcessContext context) {
        if (clock == null) {
            clock = Executors.newSingleThreadScheduledExecutor(
                    Thread.ofPlatform().name("chronostar-timeouts").daemon().factory());
            var unused = clock.scheduleWithFixedDelay(
                    () -> settleOverdue(context), TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    @OnStopped
    public synchronized void releaseAll() {
        if (clock != null) {
            clock.shutdown();
            clock = null;
        }
        List<Gathering> held = List.copyOf(gatherings.values());
        gatherings.clear();
        held.forEach(gathering -> gathering.session().rollback());
    }

    @Override
    public final synchronized void onTrigger(ProcessContext context, ProcessSessionFactory sessions) {
        // Every queue is emptied before any decision, so that none rests on the order of arrival.
        Set<String> touched = new LinkedHashSet<>();
        ProcessSession intake = sessions.createSession();
        try {
            for (List<FlowFile> batch = intake.get(BATCH); !batch.isEmpty(); batch = intake.get(BATCH)) {
                for (FlowFile flowFile : batch) {
                    String key = key(flowFile);
                    if (key == null) {
                        passOn(intake, flowFile);
                    } else {
                        arrived(intake, flowFile);
                        gatherings
                                .computeIfAbsent(key, absent -> new Gathering(absent, sessions.createSession()))
                                .take(intake, flowFile);
                        touched.add(key);
                    }
                }
            }
            intake.commitAsync();
        } catch (RuntimeException e) {
            intake.rollback();
            throw e;
        }
        touched.forEach(key -> review(context, key, false));
    }

    private synchronized void settleOverdue(ProcessContext context) {
        gatherings.entrySet().stream()
                .filter(entry -> isScheduled()
                        && entry.getValue().sinceLastArrival().compareTo(patience(context, entry.getValue())) > 0)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(key -> review(context, key, true));
    }

    private void review(ProcessContext context, String key, boolean overdue) {
        Gathering gathering = Objects.requireNonNull(gatherings.remove(key));
        try {
            if (settle(context, gathering, overdue)) {
                gathering.session().commitAsync(() -> remember(context, gathering));
            } else {
                gatherings.put(key, gathering);
            }
        } catch (CancellationException stopped) {
            gathering.session().rollback();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            // Without a penalty: the members must come back together.
            getLogger().error("Could not finish {}, and will try again", key, e);
            gathering.session().rollback();
            context.yield();
        }
    }

    /** Only after the commit, since work that was noted and then undone by a crash could never be done again. */
    private void remember(ProcessContext context, Gathering gathering) {
        try {
            for (String key : gathering.remembered()) {
                new RecentKeys(context.getStateManager()).add(key);
            }
        } catch (IOException e) {
            getLogger().warn("Could not note {}, so a repeat of it would be taken for new", gathering.key(), e);
        }
    }
}
