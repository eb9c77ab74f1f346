/** The window and its engine, joined. */
import type { BrowserWindow } from 'electron';
import type { HostEvent } from '../../shared/bridge.ts';
import { EVENT_CHANNEL } from '../../shared/wire.ts';
import { Gateway } from '../host/gateway.ts';
import { Supervisor } from '../host/supervisor.ts';
import { HOME } from './confinement.ts';
import { isProjectName } from './dialogs.ts';
import { answerWindow } from './ipc.ts';
import type { Layout } from './layout.ts';
import { menuTemplate } from './menu.ts';
import type { Shell } from './shell.ts';
import { createWindow } from './window.ts';

export class Workbench {
  private readonly shell: Shell;
  private readonly engine: Supervisor;
  private readonly gateway: Gateway;
  private readonly window: BrowserWindow;
  /** Null until a page listens. */
  private unsubscribe: (() => void) | null = null;
  private readonly unheard: HostEvent[] = [];

  constructor(shell: Shell, layout: Layout) {
    this.shell = shell;
    this.engine = new Supervisor(layout.engine, (project) => this.noteRecent(project));
    this.gateway = new Gateway(this.engine);
    shell.Menu.setApplicationMenu(
      shell.Menu.buildFromTemplate(menuTemplate((command) => this.post({ type: 'menu', command }))),
    );
    this.window = createWindow(shell, layout);
    answerWindow(shell, this.window, this.gateway, () => this.listen());
  }

  /** Loads the page once there is a project for it: the one among `files`, or failing that the last one. */
  async start(files: readonly string[]): Promise<void> {
    await this.open(files);
    if (this.engine.project === undefined) await this.openProject();
    // Loading fails if the user closes the window first.
    await this.window.loadURL(HOME).catch((error: unknown) => {
      if (!this.window.isDestroyed()) throw error;
    });
  }

  /** Opens a project at once, and offers any other file to the page for import. */
  async open(files: readonly string[]): Promise<void> {
    const project = files.findLast(isProjectName);
    if (project) await this.openProject(project);
    for (const path of files.filter((file) => !isProjectName(file))) {
      this.post({ type: 'file', file: this.gateway.grant(path, 'read') });
    }
  }

  comeForward(): void {
    if (this.window.isDestroyed()) return;
    if (this.window.isMinimized()) this.window.restore();
    this.window.focus();
  }

  close(): Promise<void> {
    return this.engine.close();
  }

  private async openProject(file?: string): Promise<void> {
    const reply = await this.engine.open(file);
    if (this.window.isDestroyed()) return;
    if ('problem' in reply) this.shell.dialog.showErrorBox('The project could not be opened', reply.problem.message);
  }

  private noteRecent(project: string): void {
    if (process.platform !== 'linux') this.shell.app.addRecentDocument(project);
  }

  private listen(): void {
    this.unsubscribe?.();
    this.unsubscribe = this.engine.subscribe((event) => this.deliver(event));
    for (const event of this.unheard.splice(0)) this.deliver(event);
  }

  private post(event: HostEvent): void {
    if (this.unsubscribe) this.deliver(event);
    else this.unheard.push(event);
  }

  private deliver(event: HostEvent): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(EVENT_CHANNEL, event);
  }
}
