import {
  type ClientCapabilities,
  CodeActionKind,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver'

/** A client that takes no code action literals is given each fix as this command. */
export const APPLY_EDIT = 'mau.applyEdit'

const ANY_FILE = { filters: [{ scheme: 'file', pattern: { glob: '**/*' } }] }

/** What a client has said that it understands. The protocol forbids sending it anything else. */
export function supportOf({ textDocument: document, workspace }: ClientCapabilities) {
  return {
    snippets: document?.completion?.completionItem?.snippetSupport === true,
    allCompletionKinds: document?.completion?.completionItemKind?.valueSet !== undefined,
    markdown: document?.hover?.contentFormat?.includes('markdown') === true,
    nestedSymbols: document?.documentSymbol?.hierarchicalDocumentSymbolSupport === true,
    actionLiterals: document?.codeAction?.codeActionLiteralSupport !== undefined,
    preferredActions: document?.codeAction?.isPreferredSupport === true,
    disabledActions: document?.codeAction?.disabledSupport === true,
    prepareRename: document?.rename?.prepareSupport === true,
    relatedInformation: document?.publishDiagnostics?.relatedInformation === true,
    applyEdit: workspace?.applyEdit === true,
    watchers: workspace?.didChangeWatchedFiles?.dynamicRegistration === true,
    folders: workspace?.workspaceFolders === true,
  }
}

export type Support = ReturnType<typeof supportOf>

export function capabilitiesFor({ actionLiterals, applyEdit, prepareRename }: Support): ServerCapabilities {
  const codeActionKinds = [CodeActionKind.QuickFix, CodeActionKind.SourceFixAll]
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    codeActionProvider: actionLiterals ? { codeActionKinds } : true,
    ...(!actionLiterals && applyEdit && { executeCommandProvider: { commands: [APPLY_EDIT] } }),
    completionProvider: { triggerCharacters: [...'{[(@*#:/,=<'] },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    documentLinkProvider: {},
    renameProvider: prepareRename ? { prepareProvider: true } : true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    foldingRangeProvider: true,
    workspace: {
      workspaceFolders: { supported: true, changeNotifications: true },
      fileOperations: { willRename: ANY_FILE },
    },
  }
}
