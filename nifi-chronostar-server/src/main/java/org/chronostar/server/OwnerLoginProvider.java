package org.chronostar.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Properties;
import org.apache.nifi.authentication.AuthenticationResponse;
import org.apache.nifi.authentication.LoginCredentials;
import org.apache.nifi.authentication.LoginIdentityProvider;
import org.apache.nifi.authentication.LoginIdentityProviderConfigurationContext;
import org.apache.nifi.authentication.LoginIdentityProviderInitializationContext;
import org.apache.nifi.authentication.exception.InvalidLoginCredentialsException;
import org.apache.nifi.authentication.exception.ProviderCreationException;

/** Lets in whoever knows the user name and the random password in a file that only its owner can read. */
public final class OwnerLoginProvider implements LoginIdentityProvider {
    private static final Duration SESSION = Duration.ofHours(12);

    private final Properties owner = new Properties();

    @Override
    public void initialize(LoginIdentityProviderInitializationContext context) {}

    @Override
    public void onConfigured(LoginIdentityProviderConfigurationContext context) {
        Path file = Path.of(context.getProperty("Credentials File"));
        try (Reader reader = Files.newBufferedReader(file)) {
            owner.load(reader);
        } catch (IOException e) {
            throw new ProviderCreationException("Cannot read the credentials in " + file, e);
        }
    }

    @Override
    public AuthenticationResponse authenticate(LoginCredentials credentials) {
        String user = credentials.getUsername();
        if (!matches("username", user) || !matches("password", credentials.getPassword())) {
            throw new InvalidLoginCredentialsException("Wrong user name or password");
        }
        return new AuthenticationResponse(
                user, user, SESSION.toMillis(), getClass().getSimpleName());
    }

    @Override
    public void preDestruction() {}

    private boolean matches(String key, String given) {
        String expected = owner.getProperty(key, "");
        return !expected.isEmpty() && MessageDigest.isEqual(given.getBytes(UTF_8), expected.getBytes(UTF_8));
    }
}
