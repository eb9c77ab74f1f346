import { mount } from 'svelte';
import App from './App.svelte';
import { connect } from './bridge/connect.ts';
import { attach } from './state/engine.ts';
import { listen } from './state/events.ts';
import { workbench } from './state/workbench.svelte.ts';
import './styles/tokens.css';
import './styles/controls.css';
import './styles/layout.css';

mount(App, { target: document.body });
try {
  const bridge = await connect();
  attach(bridge);
  listen(bridge);
  await workbench.start();
} catch {
  workbench.disconnected = true;
}
