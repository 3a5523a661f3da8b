/** Its message is a sentence for the user, who sees it beside the list. */
export class ListFault extends Error {}
