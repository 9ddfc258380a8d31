import { Component, inject } from '@angular/core';
import { injectFocus } from '../shell/focus';
import { Session } from './session';

@Component({
  selector: 'admin-sign-in',
  template: `
    <main class="sign-in">
      <form
        class="card stack"
        (submit)="$event.preventDefault(); session.start(token.value.trim())"
      >
        <img src="logo.svg" alt="" width="44" height="44" />
        <h1>Sign in to Flagline</h1>
        <div class="field">
          <label for="token">Admin token</label>
          <input
            #token
            id="token"
            type="password"
            autocomplete="current-password"
            required
            aria-describedby="token-hint"
          />
          <p id="token-hint" class="hint">
            The server's <code>FLAGLINE_TOKEN</code>, or the token that it printed at start. It is
            kept until you close this tab.
          </p>
        </div>
        @if (session.refusal(); as refusal) {
          <p class="banner bad" role="alert">{{ refusal }}</p>
        }
        <button class="primary">Sign in</button>
      </form>
    </main>
  `,
})
export class SignIn {
  protected readonly session = inject(Session);

  constructor() {
    injectFocus()('#token');
  }
}
