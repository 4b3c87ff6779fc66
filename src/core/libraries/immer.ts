import * as drafts from 'immer'

export const immer = (): typeof drafts => drafts
